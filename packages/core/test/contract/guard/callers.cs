using System.Runtime.InteropServices;
using One.Interop;
using static One.Native;

internal static unsafe class Callers
{
    // Holds 1, 2, 3 and so on.
    private static readonly byte* Data = (byte*)NativeMemory.AlignedAlloc(8192, 4096);

    private static void Call(string function, Action<Guard> body)
    {
        using var guard = new Guard(function);
        body(guard);
        guard.Verify();
    }

    private static void* In(this Guard guard, int bytes, int offset = 0) => (void*)guard.Lend((nint)(Data + offset), bytes, false, "source");

    private static void* Out(this Guard guard, int bytes, int offset = 0) => (void*)guard.Lend((nint)(Data + offset), bytes, true, "target");

    private static void Show(params long[] values) => Console.WriteLine(string.Join(" ", values));

    private static void Keep() => Call("Store::set", guard => keep(guard.In(8)));

    private static void Churn(int calls)
    {
        for (int index = 0; index < calls; index++) Call("churn", guard => poke(guard.Out(8), 0, index));
    }

    [UnmanagedCallersOnly(CallConvs = new[] { typeof(System.Runtime.CompilerServices.CallConvCdecl) })]
    private static void Nested()
    {
        Call("inner", guard => Show(peek(guard.In(4), 3)));
        GC.Collect();
    }

    private static void Run(string scenario)
    {
        switch (scenario)
        {
            case "copies back":
                Call("f", guard => { poke(guard.Out(4), 3, 9); Data[0] = 7; Show(Data[3], guard.Lend(0, 4, true, "none")); });
                Show(Data[0], Data[3]);
                break;
            case "rounds":
                Call("f", guard => { void* first = guard.Out(4); guard.Verify(); Data[0] = 7; Show(peek(first, 1), peek(guard.Out(4), 0)); });
                break;
            case "shares":
                Call("f", guard => { var whole = (byte*)guard.In(8); var part = (byte*)guard.Out(4, 2); transfer(part, whole, 4); Show(part - whole); });
                Show(Data[2], Data[5]);
                break;
            case "aligns":
                Call("f", guard => Show((long)guard.Out(5) % 16, (long)guard.Out(64, 64) % 64, (long)guard.In(24, 128) % 8, (long)guard.In(64, 256) % 64));
                break;
            case "aligns on request": Call("f", guard => Show((long)guard.In(5) % 16)); break;
            case "nests": Call("outer", guard => { void* source = guard.In(4); call_back(&Nested); peek(source, 4); }); break;
            case "overwrite": Call("f", guard => poke(guard.Out(5), 5, 0)); break;
            case "far overwrite": Call("f", guard => poke(guard.Out(5), 100_000, 0)); break;
            case "underwrite": Call("f", guard => poke(guard.Out(5), -1, 0)); break;
            case "over-read": Call("f", guard => peek(guard.In(5), 5)); break;
            case "empty": Call("f", guard => peek(guard.In(0), 0)); break;
            case "canary over canary": Call("f", guard => transfer(guard.Out(4), guard.Out(4, 16), 8)); break;
            case "system call": Call("f", guard => read_zeros(guard.Out(16), 64)); break;
            case "worker thread": Call("f", guard => peek_on_thread(guard.In(5), 5)); break;
            case "direction": Call("f", guard => poke(guard.In(5), 0, 0)); break;
            case "unverified":
                using (var guard = new Guard("f")) poke(guard.Out(5), 5, 0);
                break;
            case "kept": Keep(); Churn(10_000); Call("Store::get", _ => Show(peek(kept(), 2))); break;
            case "kept and returned": Keep(); Call("Store::get", _ => Text.Read((nint)kept(), Charset.Utf8)); break;
            case "long result": Call("f", guard => Arrays.Copy<int>((nint)guard.In(8), 3)); break;
            case "allocates":
                nint text = 0;
                Call("f", _ => *(byte*)(text = Guard.Allocate(2, false, "text")) = 65);
                Call("g", _ => Show(measure((byte*)text)));
                Guard.Retire(text);
                Call("h", _ => measure((byte*)text));
                break;
            case "sealed": Call("f", _ => { nint name = Guard.Allocate(2, false, "text"); Guard.Seal(name); poke((void*)name, 0, 1); }); break;
            case "retired outside a call":
                nint buffer = Guard.Allocate(4, true, "#2");
                poke((void*)buffer, 4, 0);
                Guard.Retire(buffer);
                Show(1);
                Call("f", _ => { });
                break;
            case "mirrors":
                var mirror = (void*)Guard.Mirror((nint)Data, 4, true, "target");
                Data[0] = 7;
                Call("f", _ => { Show(peek(mirror, 0)); poke(mirror, 1, 8); Data[2] = 9; Guard.Synchronise(); Show(Data[1], peek(mirror, 2)); poke(mirror, 1, 5); });
                poke(mirror, 3, 6);
                Show(Data[1], Data[3]);
                Guard.Retire((nint)mirror);
                Show(Data[3]);
                break;
            case "mirror overwrite":
                Call("f", _ => keep((void*)Guard.Mirror((nint)Data, 4, true, "target")));
                Call("g", _ => poke(kept(), 4, 0));
                break;
            case "null reference":
                Keep();
                try { Show(((string?)AppContext.GetData("absent"))!.Length); }
                catch (NullReferenceException) { Show(-1); }
                break;
            case "two namespaces":
                Keep();
                try
                {
                    using var other = new Two.Interop.Guard("other");
                    peek((void*)other.Lend((nint)Data, 3, false, "source"), 3);
                }
                catch (InvalidOperationException error) { Console.WriteLine(error.Message); }
                Call("Store::get", _ => peek(kept(), 0));
                break;
            case "many calls":
                Parallel.For(0, 4, _ => Churn(50_000));
                var crowd = Enumerable.Range(0, 40_000).Select(_ => Guard.Allocate(8, true, "text")).ToList();
                Show(File.ReadAllLines("/proc/self/maps").Length);
                crowd.ForEach(Guard.Retire);
                Show(Environment.WorkingSet >> 20);
                break;
            case "outside a call": Keep(); peek(kept(), 0); break;
            case "runaway": Call("f", guard => run_away(guard.In(5))); break;
            case "foreign fault": Keep(); Call("f", _ => foreign_fault()); break;
            default: throw new ArgumentException(scenario);
        }
    }

    private static void Main(string[] args)
    {
        for (int index = 0; index < 8192; index++) Data[index] = (byte)(index + 1);
        try { Run(args[0]); }
        catch (InvalidOperationException error) { Console.WriteLine(error.Message); }
    }
}
