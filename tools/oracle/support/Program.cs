// Arguments: the assembly, the requests as JSON, and the file for the answers.
using System.Text.Json;

var bindings = Runtime.Bindings(args[0]);
var requests = JsonSerializer.Deserialize<Request[]>(File.ReadAllText(args[1]), new JsonSerializerOptions(JsonSerializerDefaults.Web))!;
File.WriteAllText(args[2], JsonSerializer.Serialize(Array.ConvertAll(requests, Answer)));

string Answer(Request request)
{
    try
    {
        return Reporter.Describe(request.Kind, bindings.GetType(request.Type, true)!, request.Member);
    }
    catch (Exception error)
    {
        return $"{error.GetType().Name}: {error.Message}";
    }
}

internal sealed record Request(string Kind, string Type, string Member);
