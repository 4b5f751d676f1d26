/// <summary>Something managed that C++ holds: an object of a subclass, a delegate, a lease. C++ releases it once.</summary>
internal sealed class __PEER__
{
    [global::System.Runtime.InteropServices.UnmanagedFunctionPointer(global::System.Runtime.InteropServices.CallingConvention.Cdecl)]
    private delegate void Callback(nint handle, int index, nint frame);

    private static readonly nint EntryAddress = new __RUNTIME__.Resource(__RUNTIME__.Extent.Kept).Root<Callback>(Enter).Address;

    [global::System.ThreadStatic]
    private static int depth;

    private readonly global::System.Action<int, __CALL__>? dispatch;
    private readonly global::System.Action? release;

    static __PEER__() => global::System.AppDomain.CurrentDomain.ProcessExit += (_, _) =>
    {
        try { __IMPORTS__.Exit(0); }
        // A shim that never loaded has nothing to call back.
        catch (global::System.TypeLoadException) { }
    };

    private __PEER__(global::System.Action<int, __CALL__>? dispatch, global::System.Action? release)
    {
        this.dispatch = dispatch;
        this.release = release;
    }

    public static bool IsCalling => depth > 0;

    public static __VALUE__ Create(global::System.Action<int, __CALL__>? dispatch, global::System.Action? release) =>
        new((nint)global::System.Runtime.InteropServices.GCHandle.ToIntPtr(global::System.Runtime.InteropServices.GCHandle.Alloc(new __PEER__(dispatch, release))), EntryAddress);

    public static void Release(nint handle)
    {
        var root = global::System.Runtime.InteropServices.GCHandle.FromIntPtr(handle);
        var peer = (__PEER__)root.Target!;
        root.Free();
        peer.release?.Invoke();
    }

    // No exception may leave this method, as the frames above it are native.
    private static void Enter(nint handle, int index, nint frame)
    {
        depth++;
        __RUNTIME__.Blocks.Synchronise();
        try
        {
            if (index < 0) Release(handle);
            else __CALL__.Answer(frame, index, ((__PEER__)global::System.Runtime.InteropServices.GCHandle.FromIntPtr(handle).Target!).dispatch!);
        }
        catch (global::System.Exception error)
        {
            __CALL__.Defer(error);
        }
        __RUNTIME__.Blocks.Synchronise();
        depth--;
    }
}
