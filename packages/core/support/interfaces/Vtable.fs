/// F# has no function pointers, so it calls a slot through a delegate, which is made once for each address.
[<AbstractClass; Sealed>]
type internal __VTABLE__<'Function when 'Function :> Delegate>() =
    static let functions = ConcurrentDictionary<nativeint, 'Function>()

    static member Slot(self: nativeint, index: int) : 'Function =
        let table = NativePtr.read (NativePtr.ofNativeInt<nativeint> self)
        let address = NativePtr.get (NativePtr.ofNativeInt<nativeint> table) index
        match functions.TryGetValue address with
        | true, known -> known
        | _ -> functions.GetOrAdd(address, Marshal.GetDelegateForFunctionPointer<'Function> address)
