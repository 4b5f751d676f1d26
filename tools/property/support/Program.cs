// Arguments: the assembly, the cases as JSON, the file to append verdicts to, and how many cases to leave out.
using System.Text.Json;

var bindings = Runtime.Bindings(args[0]);
var cases = JsonSerializer.Deserialize<Case[]>(File.ReadAllText(args[1]), new JsonSerializerOptions(JsonSerializerDefaults.Web))!;

// A wrong call can end the process, so each verdict is on disk before the next case starts.
using var verdicts = new StreamWriter(args[2], append: true) { AutoFlush = true, NewLine = "\n" };
foreach (var each in cases.Skip(int.Parse(args[3])))
    verdicts.WriteLine(JsonSerializer.Serialize(new Trial(bindings, each).Run()));

internal sealed record Leaf(string Path, string Values);

internal sealed record Value(int View, int Seed, bool ByPointer, Leaf[] Leaves);

/// <summary>`Delegate` is the type that F# uses for a callback.</summary>
internal sealed record Case(string Library, string Class, string Name, string? Delegate, Value[] Parameters, Value? Result);
