// A BSTR's block starts with its length in bytes. A SAFEARRAY's starts with 16 bytes that end in its element
// type, and its data is a block of its own.
let private zeroed (size: int64) : nativeint = IntPtr(NativeMemory.AllocZeroed(unativeint size))

let SysAllocStringLen (text: nativeint, length: uint32) : nativeint =
    let bytes = 2L * int64 length
    let block = zeroed (bytes + 6L)
    Marshal.WriteInt32(block, int bytes)
    Buffer.MemoryCopy(text.ToPointer(), (block + 4n).ToPointer(), bytes, bytes)
    block + 4n

let SysFreeString (text: nativeint) : unit = NativeMemory.Free((text - 4n).ToPointer())

let SafeArrayCreateVector (element: uint16, first: int, count: uint32) : nativeint =
    let size = __AUTOMATION__.SizeOf element
    let array = zeroed (16L + int64 sizeof<__AUTOMATION__.SafeArray>) + 16n
    Marshal.WriteInt32(array, -4, int element)
    let descriptor: __AUTOMATION__.SafeArray =
        { Dimensions = 1us; Features = __AUTOMATION__.FeaturesOf element; ElementSize = size; Locks = 0; Data = zeroed (int64 count * int64 size); Count = count; First = first }
    Unsafe.Write(array.ToPointer(), descriptor)
    array

let SafeArrayDestroy (array: nativeint) : int =
    __AUTOMATION__.FreeElements array
    NativeMemory.Free(Unsafe.Read<__AUTOMATION__.SafeArray>(array.ToPointer()).Data.ToPointer())
    NativeMemory.Free((array - 16n).ToPointer())
    0
