module internal Callers

#nowarn "9"

open System
open System.Runtime.InteropServices
open Microsoft.FSharp.NativeInterop
open One.Interop

[<DllImport "probe">]
extern int peek(nativeint bytes, int index)
[<DllImport "probe">]
extern void poke(nativeint bytes, int index, int value)
[<DllImport "probe">]
extern void transfer(nativeint target, nativeint source, int count)
[<DllImport "probe">]
extern void keep(nativeint bytes)
[<DllImport "probe">]
extern nativeint kept()
[<DllImport "probe">]
extern int run_away(nativeint bytes)
[<DllImport "probe">]
extern int peek_on_thread(nativeint bytes, int index)
[<DllImport "probe">]
extern void read_zeros(nativeint bytes, int count)
[<DllImport "probe">]
extern void call_back(Action callback)
[<DllImport "probe">]
extern int foreign_fault()
[<DllImport "probe">]
extern int measure(nativeint text)

// Holds 1, 2, 3 and so on.
let data = NativePtr.toNativeInt (NativePtr.ofVoidPtr<byte> (NativeMemory.AlignedAlloc(8192un, 4096un)))
let get (index: int) = int (Marshal.ReadByte(data, index))
let set (index: int) (value: int) = Marshal.WriteByte(data, index, byte value)

let call (name: string) (body: Guard -> 'T) =
    use guard = new Guard(name)
    body guard |> ignore
    guard.Verify()

type Guard with
    member guard.In(bytes: int, ?offset: int) = guard.Lend(data + nativeint (defaultArg offset 0), bytes, false, "source")
    member guard.Out(bytes: int, ?offset: int) = guard.Lend(data + nativeint (defaultArg offset 0), bytes, true, "target")

let show (values: int list) = Console.WriteLine(String.Join(" ", values))
let store () = call "Store::set" (fun guard -> keep (guard.In 8))
let churn calls = for index in 1..calls do call "churn" (fun guard -> poke (guard.Out 8, 0, index))

let run scenario =
    match scenario with
    | "copies back" ->
        call "f" (fun guard -> poke (guard.Out 4, 3, 9); set 0 7; show [ get 3; int (guard.Lend(0n, 4L, true, "none")) ])
        show [ get 0; get 3 ]
    | "rounds" ->
        call "f" (fun guard ->
            let first = guard.Out 4
            guard.Verify()
            set 0 7
            show [ peek (first, 1); peek (guard.Out 4, 0) ])
    | "shares" ->
        call "f" (fun guard ->
            let whole, part = guard.In 8, guard.Out(4, 2)
            transfer (part, whole, 4)
            show [ int (part - whole) ])
        show [ get 2; get 5 ]
    | "aligns" ->
        call "f" (fun guard -> show (List.map int [ guard.Out 5 % 16n; guard.Out(64, 64) % 64n; guard.In(24, 128) % 8n; guard.In(64, 256) % 64n ]))
    | "aligns on request" -> call "f" (fun guard -> show [ int (guard.In 5 % 16n) ])
    | "nests" ->
        call "outer" (fun guard ->
            let source = guard.In 4
            call_back (Action(fun () -> call "inner" (fun inner -> show [ peek (inner.In 4, 3) ]); GC.Collect()))
            peek (source, 4))
    | "overwrite" -> call "f" (fun guard -> poke (guard.Out 5, 5, 0))
    | "far overwrite" -> call "f" (fun guard -> poke (guard.Out 5, 100_000, 0))
    | "underwrite" -> call "f" (fun guard -> poke (guard.Out 5, -1, 0))
    | "over-read" -> call "f" (fun guard -> peek (guard.In 5, 5))
    | "empty" -> call "f" (fun guard -> peek (guard.In 0, 0))
    | "canary over canary" -> call "f" (fun guard -> transfer (guard.Out 4, guard.Out(4, 16), 8))
    | "system call" -> call "f" (fun guard -> read_zeros (guard.Out 16, 64))
    | "worker thread" -> call "f" (fun guard -> peek_on_thread (guard.In 5, 5))
    | "direction" -> call "f" (fun guard -> poke (guard.In 5, 0, 0))
    | "unverified" ->
        use guard = new Guard("f")
        poke (guard.Out 5, 5, 0)
    | "kept" -> store (); churn 10_000; call "Store::get" (fun _ -> show [ peek (kept (), 2) ])
    | "kept and returned" -> store (); call "Store::get" (fun _ -> Text.Read(kept (), Charset.Utf8))
    | "long result" -> call "f" (fun guard -> Arrays.Copy<int>(guard.In 8, 3L))
    | "allocates" ->
        call "f" (fun _ -> keep (Guard.Allocate(2L, false, "text")); Marshal.WriteByte(kept (), 65uy))
        call "g" (fun _ -> show [ measure (kept ()) ])
        Guard.Retire(kept ())
        call "h" (fun _ -> measure (kept ()))
    | "sealed" -> call "f" (fun _ -> keep (Guard.Allocate(2L, false, "text")); Guard.Seal(kept ()); poke (kept (), 0, 1))
    | "retired outside a call" ->
        let buffer = Guard.Allocate(4L, true, "#2")
        poke (buffer, 4, 0)
        Guard.Retire buffer
        show [ 1 ]
        call "f" ignore
    | "mirrors" ->
        let mirror = Guard.Mirror(data, 4L, true, "target")
        set 0 7
        call "f" (fun _ ->
            show [ peek (mirror, 0) ]
            poke (mirror, 1, 8)
            set 2 9
            Guard.Synchronise()
            show [ get 1; peek (mirror, 2) ]
            poke (mirror, 1, 5))
        poke (mirror, 3, 6)
        show [ get 1; get 3 ]
        Guard.Retire mirror
        show [ get 3 ]
    | "mirror overwrite" ->
        call "f" (fun _ -> keep (Guard.Mirror(data, 4L, true, "target")))
        call "g" (fun _ -> poke (kept (), 4, 0))
    | "null reference" ->
        store ()
        try show [ (Unchecked.unbox<string> (AppContext.GetData "absent")).Length ]
        with :? NullReferenceException -> show [ -1 ]
    | "two namespaces" ->
        store ()
        try
            use other = new Two.Interop.Guard("other")
            peek (other.Lend(data, 3L, false, "source"), 3) |> ignore
        with :? InvalidOperationException as error -> Console.WriteLine error.Message
        call "Store::get" (fun _ -> peek (kept (), 0))
    | "many calls" ->
        Array.Parallel.iter churn (Array.create 4 50_000)
        let crowd = Array.init 40_000 (fun _ -> Guard.Allocate(8L, true, "text"))
        show [ IO.File.ReadAllLines("/proc/self/maps").Length ]
        Array.iter Guard.Retire crowd
        show [ int (Environment.WorkingSet >>> 20) ]
    | "outside a call" -> store (); peek (kept (), 0) |> ignore
    | "runaway" -> call "f" (fun guard -> run_away (guard.In 5))
    | "foreign fault" -> store (); call "f" (fun _ -> foreign_fault ())
    | _ -> invalidArg "scenario" scenario

[<EntryPoint>]
let main args =
    for index in 0..8191 do set index (index + 1)
    try run args[0]
    with :? InvalidOperationException as error -> Console.WriteLine error.Message
    0
