/// The value of a VARIANT, which is null for VT_EMPTY.
#if NULLABLE
type __ACCESS____OBJECT__ = objnull
#else
type __ACCESS____OBJECT__ = obj
#endif

/// One reference to a COM object. Dispose releases it; the garbage collector does not.
[<AllowNullLiteral>]
type __ACCESS____UNKNOWN__ internal (initial: nativeint, iid: Guid) =
    let mutable pointer = initial

    /// Holds no reference.
    new() = new __UNKNOWN__(0n, __UNKNOWN__.IID)

    /// Takes over a reference that the caller owns.
    new(pointer: nativeint) = new __UNKNOWN__(pointer, __UNKNOWN__.IID)

    static member IID: Guid = Guid(0, 0s, 0s, 0xC0uy, 0uy, 0uy, 0uy, 0uy, 0uy, 0uy, 0x46uy)

    /// The interface pointer, which is valid until Dispose.
    member this.Pointer: nativeint =
        if pointer <> 0n then pointer else raise (ObjectDisposedException(this.GetType().Name))

    /// A new reference to the same object. Throws if the object lacks the interface.
    member this.QueryInterface<'T when 'T :> __UNKNOWN__ and 'T: (new: unit -> 'T)>() : 'T =
        let mutable found = 0n
        __COM__.Check(__COM__.Query(this.Pointer, __COM__.IdOf(new 'T()), &found), "IUnknown::QueryInterface")
        __COM__.TakeInterface<'T> found

    /// A new reference to the same object, if it has the interface.
    member this.TryQueryInterface<'T when 'T :> __UNKNOWN__ and 'T: (new: unit -> 'T)>() : Option<'T> =
        let mutable found = 0n
        let status = __COM__.Query(this.Pointer, __COM__.IdOf(new 'T()), &found)
        if status = __COM__.NoInterface then
            None
        else
            __COM__.Check(status, "IUnknown::QueryInterface")
            Some(__COM__.TakeInterface<'T> found)

    /// Gives up the reference without releasing it.
    member _.Detach() : nativeint = Interlocked.Exchange(&pointer, 0n)

    member this.Dispose() : unit = __COM__.FreeInterface(this.Detach())

    member internal _.Id: Guid = iid

    member internal _.Attach(value: nativeint) : unit = pointer <- value

    interface IDisposable with
        member this.Dispose() = this.Dispose()

/// What the COM interfaces share.
and [<AbstractClass; Sealed>] __ACCESS____COM__ =
    [<DefaultValue>]
    static val mutable private handler: Option<exn -> unit>

    /// Gets what an implementation throws from a method that has no HRESULT to report it with.
    static member Unhandled
        with get () : exn -> unit = defaultArg __COM__.handler (fun error -> Console.Error.WriteLine(error.ToString()))
        and set (value: exn -> unit) = __COM__.handler <- Some value

    static member internal NoInterface: int = 0x80004002

    static member internal NullPointer: int = 0x80004003

    static member internal Check(status: int, name: string) : unit =
        if status < 0 then raise (COMException(name + " failed with 0x" + status.ToString "X8" + ".", status))

    static member internal StatusOf(error: exn) : int = if error.HResult < 0 then error.HResult else 0x80004005

    static member internal Report(error: exn) : unit = __RUNTIME__.Escapes.Report(error, Some __COM__.Unhandled, false)

    static member internal IdOf(wrapper: __UNKNOWN__) : Guid =
        if wrapper.Id <> Guid.Empty then wrapper.Id
        else raise (NotSupportedException("The headers give no IID for " + wrapper.GetType().Name + "."))

    // Marshal's QueryInterface, AddRef and Release only call the slot, on every platform.
    static member internal Query(pointer: nativeint, iid: Guid, result: byref<nativeint>) : int =
        let mutable asked = iid
        let status = Marshal.QueryInterface(pointer, &asked, &result)
        if status < 0 then result <- 0n
        status

    static member internal ToInterface(wrapper: __UNKNOWN__) : nativeint = if isNull wrapper then 0n else wrapper.Pointer

    static member internal TakeInterface<'T when 'T :> __UNKNOWN__ and 'T: (new: unit -> 'T)>(pointer: nativeint) : 'T =
        if pointer = 0n then
            Unchecked.defaultof<'T>
        else
            let result = new 'T()
            result.Attach pointer
            result

    static member internal FromInterface<'T when 'T :> __UNKNOWN__ and 'T: (new: unit -> 'T)>(pointer: nativeint) : 'T =
        if pointer <> 0n then Marshal.AddRef pointer |> ignore
        __COM__.TakeInterface<'T> pointer

    static member internal FromRequested<'T when 'T :> __UNKNOWN__ and 'T: (new: unit -> 'T)>(pointer: nativeint) : 'T =
        if pointer = 0n then raise (COMException("The call succeeded but gave no " + typeof<'T>.Name + ".", __COM__.NullPointer))
        __COM__.FromInterface<'T> pointer

    static member internal FreeInterface(pointer: nativeint) : unit = if pointer <> 0n then Marshal.Release pointer |> ignore

    /// Takes the reference of what an implementation returns, for the native caller.
    static member internal GiveInterface(wrapper: __UNKNOWN__) : nativeint =
        let pointer = __COM__.ToInterface wrapper
        if pointer <> 0n then wrapper.Detach() else 0n

    static member internal GiveRequested(wrapper: __UNKNOWN__, iid: Guid) : nativeint =
        use given = wrapper
        let mutable found = 0n
        __COM__.Check((if isNull given then __COM__.NoInterface else __COM__.Query(given.Pointer, iid, &found)), "IUnknown::QueryInterface")
        found

    static member internal ToBool(value: bool) : int = if value then 1 else 0

    static member internal FromBool(value: int) : bool = value <> 0

    static member internal ToVariantBool(value: bool) : int16 = if value then -1s else 0s

    static member internal FromVariantBool(value: int16) : bool = value <> 0s

    static member internal ToText(text: string, name: string) : nativeint =
        if isNull text then 0n
        else match __RUNTIME__.Text.Allocate(__RUNTIME__.Text.WithoutNul(text, name), __RUNTIME__.Charset.Utf16, name) with struct (block, _) -> block

    static member internal FromText(text: nativeint) : string = if text = 0n then null else __RUNTIME__.Text.Read(text, __RUNTIME__.Charset.Utf16)

    static member internal FreeText(text: nativeint) : unit = __RUNTIME__.Blocks.Free text

    /// The same bytes as another struct.
    static member internal Cast<'From, 'To>(value: 'From) : 'To =
        let mutable copy = value
        Unsafe.As<'From, 'To>(&copy)

    /// The exception's HRESULT is E_POINTER.
    static member internal Require(address: nativeint) : unit =
        if address = 0n then raise (ArgumentNullException "address")

    /// What a native caller's pointer points to.
    static member internal At<'T>(address: nativeint) : byref<'T> =
        __COM__.Require address
        &Unsafe.AsRef<'T>(address.ToPointer())

    /// COM wants every out parameter to be zero after a failure.
    static member internal Clear<'T>(address: nativeint) : unit =
        if address <> 0n then Unsafe.Write<'T>(address.ToPointer(), Unchecked.defaultof<'T>)

    /// Hands a value to a native caller that wants it, and leaves behind what is to be freed.
    static member internal Swap<'T>(address: nativeint, value: byref<'T>) : unit =
        if address <> 0n then
            let old = Unsafe.Read<'T>(address.ToPointer())
            Unsafe.Write<'T>(address.ToPointer(), value)
            value <- old
