member private _.Hold(handle: __HANDLE__, pointer: bool) : __HANDLE__ =
    handle.Enter()
    held.Add(struct (handle, pointer))
    handle

member this.Self(self: __OBJECT__, depth: int) : unit =
    receiver <- self
    this[This] <- __VALUE__(int64 (this.Hold(self.CppState, false).At depth), int64 self.CppState.Peer)

member this.Callee(callee: __HANDLE__) : unit = this[This] <- __VALUE__(int64 (this.Hold(callee, false).Resource))

member this.Reference(item: __OBJECT__, depth: int, name: string) : __VALUE__ =
    if isNull item then nullArg name
    __VALUE__(int64 (this.Hold(item.CppState, false).At depth))

member this.Pointer(item: __OBJECT__, depth: int) : __VALUE__ =
    if isNull item then __VALUE__() else __VALUE__(int64 (this.Hold(item.CppState, true).At depth))

member this.Give(item: __OBJECT__, depth: int, name: string) : __VALUE__ =
    if isNull item then
        __VALUE__()
    else
        let handle = this.Hold(item.CppState, false)
        let whole = if isNull handle.Whole then handle else handle.Whole
        if whole.Leased || not (whole.GiveUpOwnership()) then
            invalidArg name "C++ takes this object over, but it is borrowed, shared or already given away."
        given.Add whole
        __VALUE__(int64 (handle.At depth))

member this.Share(item: __OBJECT__, depth: int) : __VALUE__ =
    if isNull item then
        __VALUE__()
    else
        let handle = this.Hold(item.CppState, false)
        let root = handle.Root
        let owner =
            // What a std::function returned has the function for its owner.
            if root.Resource <> 0n && typeof<__OBJECT__>.IsAssignableFrom root.Family then
                __VALUE__(int64 root.Resource)
            else
                root.Enter()
                root.Leased <- true
                this.Lend((fun _ _ -> ()), root.Exit)
        __VALUE__(int64 (handle.At depth), this.Struct<__VALUE__>(owner).Integer)

/// Starts a constructor's call.
member _.Construct(self: __OBJECT__) : unit = receiver <- self

/// For a class that has virtual methods, but no way to override them.
member _.Construct(self: __OBJECT__, bound: global.System.Type) : unit =
    receiver <- self
    if not (bound.Equals(self.GetType())) then
        raise (global.System.NotSupportedException("C++ cannot call a managed subclass of " + bound.Name + "."))

/// For a class with methods that a subclass may override. C++ is told which it does.
member this.Construct(self: __OBJECT__, bound: global.System.Type, dispatch: int -> __CALL__ -> unit, methods: string, subclassOnly: bool) : unit =
    receiver <- self
    if subclassOnly || not (bound.Equals(self.GetType())) then
        let flags =
            match __PEER__.Shared.Overridden.TryGetValue(self.GetType()) with
            | true, known -> known
            | _ ->
                let all = self.GetType().GetMethods(global.System.Reflection.BindingFlags.Instance ||| global.System.Reflection.BindingFlags.Public ||| global.System.Reflection.BindingFlags.NonPublic)
                let overrides (name: string) =
                    all |> global.Microsoft.FSharp.Collections.Array.exists (fun each -> each.Name = name && not (each.DeclaringType.IsAssignableFrom bound))
                __PEER__.Shared.Overridden.GetOrAdd(self.GetType(), [| for name in methods.Split ' ' -> if overrides name then 1uy else 0uy |])
        this[Result] <- this.Block<byte> flags
        this[This] <- this.Lend(dispatch, self.CppState.Destroyed)
        self.CppState.Peer <- this[This].Address

/// Ends a constructor's call.
member this.Constructed(delete: nativeint -> unit) : unit =
    let handle = receiver.CppState
    handle.Attach this[Result].Address
    handle.Delete <- Some delete
    handle.TakeOwnership()
    if handle.Peer <> 0n then handle.Register receiver
    this.KeepArguments handle

/// The receiver may go on pointing into the arguments.
member this.Retain() : unit = this.RetainIn receiver.CppState.Root

member private this.RetainIn(handle: __HANDLE__) : unit =
    this.KeepArguments handle
    if isNull memory && (blocks.Count > 0 || nativeMemory <> 0n) then
        memory <- __MEMORY__(blocks.ToArray(), nativeMemory)
        blocks.Clear()
        nativeMemory <- 0n
    if not (isNull memory) then handle.Keep memory

member private _.KeepArguments(handle: __HANDLE__) : unit =
    for struct (source, pointer) in held do
        if not pointer && isNull source.Owner && source.Family.Equals handle.Family then handle.KeepLike source
        else handle.Keep source.Root

static member private Known<'T when 'T :> __OBJECT__>(address: nativeint, blank: 'T) : 'T =
    blank.CppState.Attach address
    match blank.CppState.FindSubclassed() with
    | :? 'T as found -> found
    | _ -> blank

static member Wrap<'T when 'T :> __OBJECT__>(address: nativeint, blank: 'T) : 'T =
    if address = 0n then nullArg "address"
    global.System.GC.SuppressFinalize blank.CppState
    __CALL__.Known<'T>(address, blank)

/// C++ can take the receiver over through the result.
member _.ReturnsBase() : unit = returnsBase <- true

/// What was passed and has come back, or else the receiver, or else the first object that was passed.
member private _.OwnerOf(result: __HANDLE__) : __HANDLE__ =
    let isResult (struct (source: __HANDLE__, _)) = source.Family.Equals result.Family && source.At 0 = result.At 0 && not source.IsDisposed
    let index = held.FindIndex(fun each -> isResult each)
    let struct (owner, _) = held[if index < 0 then 0 else index]
    owner.Root

member this.Borrow<'T when 'T :> __OBJECT__>(value: __VALUE__, make: unit -> 'T, reference: bool) : 'T =
    if value.Integer = 0L then
        global.Microsoft.FSharp.Core.Operators.Unchecked.defaultof<'T>
    else
        let blank = make ()
        let found = __CALL__.Wrap<'T>(value.Address, blank)
        if not answering && held.Count > 0 then blank.CppState.Owner <- this.OwnerOf blank.CppState
        if returnsBase then
            blank.CppState.Whole <- if isNull receiver.CppState.Whole then receiver.CppState else receiver.CppState.Whole
        // What C++ passes by reference may be a temporary.
        if answering && reference then visiting.Add blank.CppState
        found

member this.Copy<'T when 'T :> __OBJECT__>(value: __VALUE__, blank: 'T, delete: nativeint -> unit, keepsObjects: bool, keepsArguments: bool) : 'T =
    blank.CppState.Attach value.Address
    blank.CppState.Delete <- Some delete
    blank.CppState.TakeOwnership()
    if keepsArguments then this.RetainIn blank.CppState
    if keepsObjects then this.KeepArguments blank.CppState
    blank

member this.Own<'T when 'T :> __OBJECT__>(value: __VALUE__, make: unit -> 'T, delete: nativeint -> unit) : 'T =
    if value.Integer = 0L then
        global.Microsoft.FSharp.Core.Operators.Unchecked.defaultof<'T>
    else
        let made = __CALL__.Known<'T>(value.Address, make ())
        if made.CppState.Delete.IsNone then made.CppState.Delete <- Some delete
        made.CppState.TakeOwnership()
        this.KeepArguments made.CppState
        made

member this.Shared<'T when 'T :> __OBJECT__>(value: __VALUE__, make: unit -> 'T) : 'T =
    if value.Integer = 0L then
        global.Microsoft.FSharp.Core.Operators.Unchecked.defaultof<'T>
    else
        let made = make ()
        let found = __CALL__.Known<'T>(value.Address, made)
        made.CppState.Resource <- nativeint value.Size
        if found.CppState.IsOwned && not found.IsDisposed then
            made.Dispose()
            found
        else
            this.KeepArguments made.CppState
            made

member this.Callable<'T>(value: __VALUE__, make: __HANDLE__ -> 'T) : 'T =
    if value.Integer = 0L then
        global.Microsoft.FSharp.Core.Operators.Unchecked.defaultof<'T>
    else
        let callee = __HANDLE__(typeof<'T>, Resource = value.Address)
        this.KeepArguments callee
        make callee
