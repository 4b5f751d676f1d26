#if BINDLOOM_CHECKED
/// <summary>Address space that faults until it is opened.</summary>
internal static unsafe class Pages
{
    private const int SIGBUS = 7, SA_SIGINFO = 4, PROT_READ_WRITE = 3, MAP_SHARED = 1, MAP_PRIVATE = 2, MAP_FIXED = 0x10;
    private const int MEM_COMMIT = 0x1000, MEM_RESERVE = 0x2000, MEM_DECOMMIT = 0x4000, MEM_RELEASE = 0x8000, PAGE_READWRITE = 4;

    internal static readonly int Size = Environment.SystemPageSize;
    private static readonly bool Windows = RuntimeInformation.IsOSPlatform(OSPlatform.Windows);
    private static readonly bool Linux = RuntimeInformation.IsOSPlatform(OSPlatform.Linux);
    private static readonly int Anonymous = MAP_PRIVATE | (Linux ? 0x20 : 0x1000);
    private static int emptyFile = -1;

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate void Handler(int signal, nint info, nint context);

    private struct SignalAction
    {
        internal nint Handler;
        internal fixed byte Mask[128];
        internal int Flags;
        internal nint Restorer;
    }

    [DllImport("libc")] private static extern nint mmap(nint address, nint bytes, int protection, int flags, int file, nint offset);
    [DllImport("libc")] private static extern int munmap(nint address, nint bytes);
    [DllImport("libc")] private static extern int memfd_create(byte* name, int flags);
    [DllImport("libc")] private static extern int sigaction(int signal, SignalAction* action, SignalAction* previous);
    [DllImport("kernel32")] private static extern nint VirtualAlloc(nint address, nint bytes, int type, int protection);
    [DllImport("kernel32")] private static extern int VirtualFree(nint address, nint bytes, int type);

    /// <summary>Whether a fault reaches the function given to Trap. Otherwise it ends the process.</summary>
    internal static bool Trapped => emptyFile >= 0;

    /// <summary>
    /// A managed handler of SIGSEGV would break NullReferenceException. On Linux, pages beyond the end of a file raise
    /// SIGBUS instead, so closed pages map an empty file. The function says whether the address was its own.
    /// </summary>
    internal static void Trap(Func<nint, bool> recover)
    {
        byte name = 0;
        try { if (Linux) emptyFile = memfd_create(&name, 1); }
        catch (EntryPointNotFoundException) { }
        if (!Trapped) return;
        var previous = (SignalAction*)Marshal.AllocHGlobal(sizeof(SignalAction));
        Handler handler = (signal, info, context) =>
        {
            // si_addr follows three ints.
            if (recover(Marshal.ReadIntPtr(info, IntPtr.Size == 8 ? 16 : 12))) return;
            // SIG_DFL and SIG_IGN take effect when the instruction faults again.
            if (previous->Handler is 0 or 1) sigaction(SIGBUS, previous, null);
            else ((delegate* unmanaged[Cdecl]<int, nint, nint, void>)previous->Handler)(signal, info, context);
        };
        GCHandle.Alloc(handler);
        // No SA_ONSTACK: managed code must run on its thread's own stack.
        var action = new SignalAction { Handler = Marshal.GetFunctionPointerForDelegate(handler), Flags = SA_SIGINFO, Restorer = 0 };
        sigaction(SIGBUS, &action, previous);
    }

    private static nint Mapped(nint address) =>
        address is 0 or -1 ? throw new OutOfMemoryException("The checked build could not map memory.") : address;

    internal static nint Reserve(nint bytes)
    {
        nint address = Mapped(Windows ? VirtualAlloc(0, bytes, MEM_RESERVE, PAGE_READWRITE) : mmap(0, bytes, 0, Anonymous, -1, 0));
        if (Trapped) Close(address, bytes);
        return address;
    }

    internal static void Open(nint address, nint bytes) =>
        Mapped(Windows ? VirtualAlloc(address, bytes, MEM_COMMIT, PAGE_READWRITE) : mmap(address, bytes, PROT_READ_WRITE, Anonymous | MAP_FIXED, -1, 0));

    internal static void Close(nint address, nint bytes)
    {
        if (Windows) VirtualFree(address, bytes, MEM_DECOMMIT);
        // With the address for an offset, neighbours merge into one mapping, of which a process may have only 65,530.
        else if (Trapped) mmap(address, bytes, PROT_READ_WRITE, MAP_SHARED | MAP_FIXED, emptyFile, IntPtr.Size == 8 ? address : 0);
        else mmap(address, bytes, 0, Anonymous | MAP_FIXED, -1, 0);
    }

    internal static void Release(nint address, nint bytes) => _ = Windows ? VirtualFree(address, 0, MEM_RELEASE) : munmap(address, bytes);
}
#endif
