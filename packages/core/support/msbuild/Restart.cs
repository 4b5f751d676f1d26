using System.Linq;
using Microsoft.CodeAnalysis;

[Generator]
public class Restart : ISourceGenerator
{
    public void Initialize(GeneratorInitializationContext context) { }

    public void Execute(GeneratorExecutionContext context)
    {
        var list = context.AdditionalFiles.First(file => file.Path.EndsWith("watched.txt"));
        var watched = list.GetText().Lines.Select(line => line.ToString()).ToList();
        var hash = 0;
        foreach (var file in context.AdditionalFiles.Where(file => watched.Contains(file.Path)))
            hash ^= (file.Path + file.GetText()).GetHashCode();
        context.AddSource("NativeCode.g.cs", $"internal enum BindloomNativeCode {{ Version = {hash} }}");
    }
}
