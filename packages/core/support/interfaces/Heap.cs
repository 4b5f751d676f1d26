// Off Windows, AllocHGlobal is malloc. A BSTR's block starts with its length in bytes; a SAFEARRAY's starts with
// 16 bytes that end in its element type, and its data is a block of its own.
private const int Prefix = 16;

internal static void* SysAllocStringLen(void* text, uint length)
{
    int bytes = checked((int)length * 2);
    byte* block = (byte*)global::System.Runtime.InteropServices.Marshal.AllocHGlobal(checked(bytes + 6));
    *(int*)block = bytes;
    global::System.Buffer.MemoryCopy(text, block + 4, bytes, bytes);
    *(char*)(block + 4 + bytes) = '\0';
    return block + 4;
}

internal static void SysFreeString(void* text) => global::System.Runtime.InteropServices.Marshal.FreeHGlobal((nint)text - 4);

internal static void* SafeArrayCreateVector(ushort element, int first, uint count)
{
    int size = __AUTOMATION__.SizeOf(element);
    byte* data = Zeroed(checked((int)count * size));
    var array = (__AUTOMATION__.SafeArray*)(Zeroed(Prefix + sizeof(__AUTOMATION__.SafeArray)) + Prefix);
    ((int*)array)[-1] = element;
    *array = new() { Dimensions = 1, Features = __AUTOMATION__.FeaturesOf(element), ElementSize = size, Data = data, Count = count, First = first };
    return array;
}

internal static int SafeArrayDestroy(void* pointer)
{
    var array = (__AUTOMATION__.SafeArray*)pointer;
    __AUTOMATION__.FreeElements(array);
    global::System.Runtime.InteropServices.Marshal.FreeHGlobal((nint)array->Data);
    global::System.Runtime.InteropServices.Marshal.FreeHGlobal((nint)array - Prefix);
    return 0;
}

private static byte* Zeroed(int size)
{
    byte* block = (byte*)global::System.Runtime.InteropServices.Marshal.AllocHGlobal(size);
    new global::System.Span<byte>(block, size).Clear();
    return block;
}
