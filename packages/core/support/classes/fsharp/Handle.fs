/// The lifetime of one C++ object, as managed code sees it.
[<AllowNullLiteral; Sealed>]
type internal __HANDLE__(family: global.System.Type) =
    [<Literal>]
    let DisposedBit = 1

    [<Literal>]
    let Use = 2

    let mutable address = 0n
    let mutable bases: struct (int * (nativeint -> unit) * nativeint)[] = [||]
    let mutable state = 0
    let mutable owned = 0
    let mutable kept: global.System.Collections.Generic.HashSet<obj> = null
    let mutable pruneAt = 16
    let mutable keptRoot = global.System.Runtime.InteropServices.GCHandle()

    /// What a borrowed object belongs to. It has no owner itself.
    member val Owner: __HANDLE__ = null with get, set
    member val Delete: (nativeint -> unit) option = None with get, set
    /// A shared_ptr or std::function on the C++ side.
    member val Resource: nativeint = 0n with get, set
    /// Set while the object's C++ side calls a managed subclass.
    member val Peer: nativeint = 0n with get, set
    /// The object that this is a base of, if deleting the base deletes all of it.
    member val Whole: __HANDLE__ = null with get, set
    member val Leased: bool = false with get, set

    member _.Family: global.System.Type = family
    member this.Root: __HANDLE__ = if isNull this.Owner then this else this.Owner
    member _.IsOwned: bool = owned <> 0
    member _.Disposed() : exn = global.System.ObjectDisposedException(family.Name)

    member this.IsDisposed: bool =
        global.System.Threading.Volatile.Read(&state) &&& DisposedBit <> 0 || (not (isNull this.Owner) && this.Owner.IsDisposed)

    override this.Finalize() =
        try this.Dispose() with error -> __EXCEPTION__.Report error

    /// Notes that the base of the class at this depth lies at another address. Bases come first.
    member _.AddBase(depth: int, upcasting: nativeint -> unit) : unit =
        bases <- global.Microsoft.FSharp.Collections.Array.append bases [| struct (depth, upcasting, 0n) |]

    member _.Attach(start: nativeint) : unit =
        address <- start
        let mutable at = start
        for index in bases.Length - 1 .. -1 .. 0 do
            let struct (depth, upcasting, _) = bases[index]
            at <- __CALL__.Apply(upcasting, at, 0n)
            bases[index] <- struct (depth, upcasting, at)

    /// The address of the part that the class at this depth declares.
    member _.At(depth: int) : nativeint =
        let mutable found = address
        for index in bases.Length - 1 .. -1 .. 0 do
            let struct (above, _, at) = bases[index]
            if depth < above then found <- at
        found

    member private this.Key: struct (global.System.Type * nativeint) = struct (family, this.At 0)
    member this.Register(subclassed: __OBJECT__) : unit = __PEER__.Shared.Subclassed[this.Key] <- subclassed

    /// The object of a managed subclass at this address, so that C++ hands back the same instance.
    member this.FindSubclassed() : __OBJECT__ =
        match __PEER__.Shared.Subclassed.TryGetValue this.Key with
        | true, found -> found
        | _ -> null

    /// C++ has destroyed the object of a managed subclass.
    member this.Destroyed() : unit =
        let found = this.FindSubclassed()
        if not (isNull found) && obj.ReferenceEquals(found.CppState, this) then
            __PEER__.Shared.Subclassed.TryRemove this.Key |> ignore
        this.Peer <- 0n
        owned <- 0
        this.Dispose()
        this.DropKept()

    member _.TakeOwnership() : unit = owned <- 1
    member _.GiveUpOwnership() : bool = global.System.Threading.Interlocked.Exchange(&owned, 0) <> 0

    /// Keeps the object from being deleted until Exit.
    member this.Enter() : unit =
        if not (isNull this.Owner) then this.Owner.Enter()
        let mutable entered = false
        while not entered do
            let seen = state
            // An override may still call its base while C++ shares an object that was disposed.
            if seen &&& DisposedBit <> 0 && not (seen > DisposedBit && this.Peer <> 0n && __PEER__.IsCalling) then
                if not (isNull this.Owner) then this.Owner.Exit()
                raise (this.Disposed())
            entered <- global.System.Threading.Interlocked.CompareExchange(&state, seen + Use, seen) = seen

    member this.Exit() : unit =
        if global.System.Threading.Interlocked.Add(&state, -Use) = DisposedBit then this.Destroy()
        if not (isNull this.Owner) then this.Owner.Exit()

    member this.Dispose() : unit =
        // Otherwise C++ owns this object of a managed subclass, and says when it is gone.
        if this.Peer = 0n || this.IsOwned then
            global.System.GC.SuppressFinalize this
            if global.System.Threading.Interlocked.Or(&state, DisposedBit) = 0 then this.Destroy()

    // An object that lives on in C++ may still use what it keeps.
    member private this.Destroy() : unit =
        if this.GiveUpOwnership() then
            __CALL__.Apply(this.Delete.Value, address, this.Peer) |> ignore
            this.DropKept()
        elif this.Resource <> 0n then
            __IMPORTS__.Release this.Resource
            this.DropKept()

    /// Keeps something from being finalized before this object is deleted.
    member this.Keep(item: obj) : unit =
        match item with
        | :? __HANDLE__ as other when obj.ReferenceEquals(other, this) || (not other.IsOwned && other.Resource = 0n) -> ()
        | _ ->
            lock this (fun () ->
                if isNull kept then
                    kept <- global.System.Collections.Generic.HashSet<obj>()
                    // A plain reference would let both be finalized in one collection, in either order.
                    keptRoot <- global.System.Runtime.InteropServices.GCHandle.Alloc kept
                if kept.Add item && kept.Count >= pruneAt then
                    kept.RemoveWhere(fun each -> match each with :? __HANDLE__ as other -> other.IsDisposed | _ -> false) |> ignore
                    pruneAt <- 16 + 2 * kept.Count)

    member private this.Kept: obj[] = lock this (fun () -> if isNull kept then [||] else global.Microsoft.FSharp.Collections.Array.ofSeq kept)

    /// For a copy, which points where its source does. Keeping the source would chain every copy to the last.
    member this.KeepLike(source: __HANDLE__) : unit =
        for item in source.Kept do
            this.Keep item

    member private this.DropKept() : unit =
        lock this (fun () ->
            if not (isNull kept) then keptRoot.Free()
            kept <- null)

/// A C++ object. Disposing it deletes the object if managed code owns it, and ends its use in any case.
[<AbstractClass; AllowNullLiteral>]
[<global.System.Diagnostics.CodeAnalysis.DynamicallyAccessedMembers(global.System.Diagnostics.CodeAnalysis.DynamicallyAccessedMemberTypes.PublicMethods ||| global.System.Diagnostics.CodeAnalysis.DynamicallyAccessedMemberTypes.NonPublicMethods)>]
type __ACCESS__ __OBJECT__ internal (family: global.System.Type) =
    let state = __HANDLE__(family)

    member internal _.CppState: __HANDLE__ = state

    /// Whether it, or the object that it was borrowed from, has been disposed or given to C++.
    member _.IsDisposed: bool = state.IsDisposed

    /// The address of the C++ object, for the raw layer.
    member _.NativeAddress: nativeint = if state.IsDisposed then raise (state.Disposed()) else state.At global.System.Int32.MaxValue

    /// Deletes an owned object, as soon as no call and no shared_ptr uses it.
    abstract Dispose: unit -> unit
    default _.Dispose() : unit = state.Dispose()

    /// Whether both stand for the same C++ object.
    override _.Equals(other) =
        match other with
        | :? __OBJECT__ as that -> family.Equals that.CppState.Family && state.At 0 = that.CppState.At 0
        | _ -> false

    override _.GetHashCode() = (state.At 0).GetHashCode()

    interface global.System.IDisposable with
        member this.Dispose() = this.Dispose()
