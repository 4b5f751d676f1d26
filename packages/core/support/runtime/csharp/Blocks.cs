/// <summary>All native memory that holds an argument, so that the checked build can guard it. The name is the parameter's.</summary>
internal static unsafe class Blocks
{
#if BINDLOOM_CHECKED
    internal static nint Allocate(long bytes, bool writable, string name) => Guard.Allocate(bytes, writable, name);
    internal static void Free(nint block) => Guard.Retire(block);
    internal static void Seal(nint block) => Guard.Seal(block);
    internal static void Synchronise() => Guard.Synchronise();
#else
    internal static nint Allocate(long bytes, bool writable, string name) => Marshal.AllocHGlobal(checked((nint)bytes));
    internal static void Free(nint block) => Marshal.FreeHGlobal(block);
    internal static void Seal(nint block) { }
    internal static void Synchronise() { }
#endif

    /// <summary>A copy for native code to read.</summary>
    internal static nint Copy<T>(ReadOnlySpan<T> items, string name) where T : unmanaged
    {
        nint block = Allocate((long)items.Length * sizeof(T), false, name);
        items.CopyTo(new Span<T>((void*)block, items.Length));
        Seal(block);
        return block;
    }
}
