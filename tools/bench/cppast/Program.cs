// CppAstPeer <header> <output file> <folder of clang's built-in headers>
using CppAst;
using CppAst.CodeGen.Common;
using CppAst.CodeGen.CSharp;
using Zio.FileSystems;

var options = new CSharpConverterOptions
{
    ParserKind = CppParserKind.C,
    TargetSystem = "linux",
    TargetVendor = "pc",
    TargetAbi = "gnu",
    TargetCpu = CppTargetCpu.X86_64,
    DefaultOutputFilePath = args[1],
};
options.SystemIncludeFolders.Add(args[2]);

var compilation = CSharpConverter.Convert([args[0]], options);
if (compilation.HasErrors)
{
    Console.Error.WriteLine(compilation.Diagnostics);
    return 1;
}
compilation.DumpTo(new CodeWriter(new CodeWriterOptions(new PhysicalFileSystem())));
return 0;
