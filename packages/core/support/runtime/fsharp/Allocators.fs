/// The system's functions that free memory, and the memory of structs that stay in place.
[<AbstractClass; Sealed>]
type internal Allocators =
    static member Free(address: nativeint) : unit = NativeMemory.Free(address.ToPointer())
    static member CoTaskMemFree(address: nativeint) : unit = Marshal.FreeCoTaskMem address
    static member LocalFree(address: nativeint) : unit = Marshal.FreeHGlobal address

    static member Zeroed(size: int) : nativeint = IntPtr(NativeMemory.AllocZeroed(unativeint size))

    static member ThenFree(release: nativeint -> unit) : nativeint -> unit =
        fun address ->
            release address
            Allocators.Free address
