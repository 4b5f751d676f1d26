using System.Runtime.InteropServices;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

// Iterations are shorter than a time slice, and the calls take turns, so that other work on the machine
// falls on all of them alike.
var job = Job.Default
    .WithToolchain(InProcessEmitToolchain.Instance)
    .WithIterationTime(TimeInterval.FromMilliseconds(1))
    .WithWarmupCount(200)
    .WithIterationCount(200)
    .WithGcForce(false);
var config = ManualConfig.CreateMinimumViable().AddJob(job).AddDiagnoser(MemoryDiagnoser.Default);
for (int round = 0; round < int.Parse(args[0]); round++)
{
    foreach (var report in BenchmarkRunner.Run<Calls>(config).Reports)
    {
        long? bytes = report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase);
        Console.WriteLine($"result {report.BenchmarkCase.Descriptor.WorkloadMethod.Name} {report.ResultStatistics!.Median} {bytes}");
    }
}

public class Calls
{
    private readonly byte[] data = new byte[64];
    private readonly string text = "warp and weft";
    private readonly HandWritten.Counter byHand = HandWritten.bench_open();
    private readonly CSharpBench.CounterHandle csharp = CSharpBench.Api.Open();
    private readonly FSharpBench.CounterHandle fsharp = FSharpBench.Api.open();

    [Benchmark] public int Span_LibraryImport() => HandWritten.bench_ends(data, (nuint)data.Length);
    [Benchmark] public int Span_CSharp() => CSharpBench.Api.Ends(data);
    [Benchmark] public int Span_FSharp() => FSharpBench.Api.ends(data);

    [Benchmark] public int Handle_LibraryImport() => HandWritten.bench_next(byHand);
    [Benchmark] public int Handle_CSharp() => CSharpBench.Api.Next(csharp);
    [Benchmark] public int Handle_FSharp() => FSharpBench.Api.next(fsharp);

    [Benchmark] public int String_LibraryImport() => HandWritten.bench_initial(text);
    [Benchmark] public int String_CSharp() => CSharpBench.Api.Initial(text);
    [Benchmark] public int String_FSharp() => FSharpBench.Api.initial(text);
}

internal static partial class HandWritten
{
    internal sealed class Counter() : SafeHandle(0, true)
    {
        public override bool IsInvalid => handle == 0;

        protected override bool ReleaseHandle()
        {
            bench_close(handle);
            return true;
        }
    }

    [LibraryImport("bench")] internal static partial Counter bench_open();
    [LibraryImport("bench")] internal static partial void bench_close(nint self);
    [LibraryImport("bench")] internal static partial int bench_next(Counter self);
    [LibraryImport("bench")] internal static partial int bench_ends(ReadOnlySpan<byte> data, nuint size);
    [LibraryImport("bench", StringMarshalling = StringMarshalling.Utf8)] internal static partial int bench_initial(string text);
}
