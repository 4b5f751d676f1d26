/// The system's functions that free memory.
[<AbstractClass; Sealed>]
type internal Allocators =
    static member Free(address: nativeint) : unit = NativeMemory.Free(address.ToPointer())
    static member CoTaskMemFree(address: nativeint) : unit = Marshal.FreeCoTaskMem address
    static member LocalFree(address: nativeint) : unit = Marshal.FreeHGlobal address
