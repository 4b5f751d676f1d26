[<global.System.Runtime.InteropServices.UnmanagedFunctionPointer(global.System.Runtime.InteropServices.CallingConvention.Cdecl)>]
type internal __CALLBACK__ = delegate of handle: nativeint * index: int * frame: nativeint -> unit

/// What all calls share. A static initialiser would depend on the order in which F# runs a program's files.
[<AllowNullLiteral; Sealed>]
type internal __TABLES__() =
    let entry = __CALLBACK__(fun handle index frame -> __PEER__.Enter(handle, index, frame))

    member val EntryAddress: nativeint = (new __RUNTIME__.Resource(__RUNTIME__.Extent.Kept)).Root(entry).Address
    member val Subclassed: global.System.Collections.Concurrent.ConcurrentDictionary<struct (global.System.Type * nativeint), __OBJECT__> = global.System.Collections.Concurrent.ConcurrentDictionary()
    member val Overridden: global.System.Collections.Concurrent.ConcurrentDictionary<global.System.Type, byte[]> = global.System.Collections.Concurrent.ConcurrentDictionary()

/// Something managed that C++ holds: an object of a subclass, a function, a lease. C++ releases it once.
[<Sealed>]
type internal __PEER__(dispatch: int -> __CALL__ -> unit, release: unit -> unit) =
    [<DefaultValue>]
    static val mutable private tables: __TABLES__

    [<DefaultValue; global.System.ThreadStatic>]
    static val mutable private depth: int

    static member Shared: __TABLES__ =
        if isNull __PEER__.tables then
            lock typeof<__TABLES__> (fun () ->
                if isNull __PEER__.tables then
                    // A shim that never loaded has nothing to call back.
                    global.System.AppDomain.CurrentDomain.ProcessExit.Add(fun _ -> try __IMPORTS__.Exit 0n with :? global.System.TypeLoadException -> ())
                    __PEER__.tables <- __TABLES__())
        __PEER__.tables

    static member IsCalling: bool = __PEER__.depth > 0
    member private _.Dispatch: int -> __CALL__ -> unit = dispatch
    member private _.Released() : unit = release ()

    static member Create(dispatch: int -> __CALL__ -> unit, release: unit -> unit) : __VALUE__ =
        let root = global.System.Runtime.InteropServices.GCHandle.Alloc(__PEER__(dispatch, release))
        __VALUE__(int64 (global.System.Runtime.InteropServices.GCHandle.ToIntPtr root), int64 __PEER__.Shared.EntryAddress)

    static member Release(handle: nativeint) : unit =
        let mutable root = global.System.Runtime.InteropServices.GCHandle.FromIntPtr handle
        let peer = root.Target :?> __PEER__
        root.Free()
        peer.Released()

    // No exception may leave this method, as the frames above it are native.
    static member Enter(handle: nativeint, index: int, frame: nativeint) : unit =
        __PEER__.depth <- __PEER__.depth + 1
        __RUNTIME__.Blocks.Synchronise()
        try
            if index < 0 then __PEER__.Release handle
            else __CALL__.Answer(frame, index, (global.System.Runtime.InteropServices.GCHandle.FromIntPtr(handle).Target :?> __PEER__).Dispatch)
        with error ->
            __CALL__.Defer error
        __RUNTIME__.Blocks.Synchronise()
        __PEER__.depth <- __PEER__.depth - 1
