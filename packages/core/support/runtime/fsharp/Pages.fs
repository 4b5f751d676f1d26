#if BINDLOOM_CHECKED
module internal PageImports =
    [<DllImport "libc">]
    extern nativeint mmap(nativeint address, nativeint bytes, int protection, int flags, int file, nativeint offset)

    [<DllImport "libc">]
    extern int munmap(nativeint address, nativeint bytes)

    [<DllImport "libc">]
    extern int memfd_create(byte& name, int flags)

    [<DllImport "libc">]
    extern int sigaction(int signal, nativeint action, nativeint previous)

    [<DllImport "kernel32">]
    extern nativeint VirtualAlloc(nativeint address, nativeint bytes, int kind, int protection)

    [<DllImport "kernel32">]
    extern int VirtualFree(nativeint address, nativeint bytes, int kind)

[<UnmanagedFunctionPointer(CallingConvention.Cdecl)>]
type internal SignalHandler = delegate of int * nativeint * nativeint -> unit

/// Address space that faults until it is opened.
[<AbstractClass; Sealed>]
type internal Pages private () =
    static let SIGBUS, SA_SIGINFO, PROT_READ_WRITE, MAP_SHARED, MAP_PRIVATE, MAP_FIXED = 7, 4, 3, 1, 2, 0x10
    static let MEM_COMMIT, MEM_RESERVE, MEM_DECOMMIT, MEM_RELEASE, PAGE_READWRITE = 0x1000, 0x2000, 0x4000, 0x8000, 4
    static let windows = OperatingSystem.IsWindows()
    static let anonymous = MAP_PRIVATE ||| (if OperatingSystem.IsLinux() then 0x20 else 0x1000)
    static let mutable emptyFile = -1

    static let mapped (address: nativeint) =
        if address = 0n || address = -1n then raise (OutOfMemoryException "The checked build could not map memory.")

    static member Size: nativeint = nativeint Environment.SystemPageSize

    /// Whether a fault reaches the function given to Trap. Otherwise it ends the process.
    static member Trapped: bool = emptyFile >= 0

    /// A managed handler of SIGSEGV would break NullReferenceException. On Linux, pages beyond the end of a file raise
    /// SIGBUS instead, so closed pages map an empty file. The function says whether the address was its own.
    static member Trap(recover: nativeint -> bool) : unit =
        try
            let mutable name = 0uy
            if OperatingSystem.IsLinux() then emptyFile <- PageImports.memfd_create (&name, 1)
        with :? EntryPointNotFoundException -> ()
        if Pages.Trapped then
            // A struct sigaction is a handler, 128 bytes of mask, the flags and a restorer.
            let blank () = NativePtr.toNativeInt (NativePtr.ofVoidPtr<byte> (NativeMemory.AllocZeroed 152un))
            let action, previous = blank (), blank ()
            let handler =
                SignalHandler(fun signal info context ->
                    // si_addr follows three ints.
                    if not (recover (Marshal.ReadIntPtr(info, (if IntPtr.Size = 8 then 16 else 12)))) then
                        match Marshal.ReadIntPtr previous with
                        // SIG_DFL and SIG_IGN take effect when the instruction faults again.
                        | 0n | 1n -> PageImports.sigaction (SIGBUS, previous, 0n) |> ignore
                        // Another namespace's handler comes back as a delegate of its own type.
                        | next -> Marshal.GetDelegateForFunctionPointer(next, typeof<SignalHandler>).DynamicInvoke(signal, info, context) |> ignore)
            GCHandle.Alloc handler |> ignore
            Marshal.WriteIntPtr(action, Marshal.GetFunctionPointerForDelegate<SignalHandler> handler)
            // No SA_ONSTACK: managed code must run on its thread's own stack.
            Marshal.WriteInt32(action, IntPtr.Size + 128, SA_SIGINFO)
            PageImports.sigaction (SIGBUS, action, previous) |> ignore

    static member Reserve(bytes: nativeint) : nativeint =
        let address =
            if windows then PageImports.VirtualAlloc(0n, bytes, MEM_RESERVE, PAGE_READWRITE)
            else PageImports.mmap (0n, bytes, 0, anonymous, -1, 0n)
        mapped address
        if Pages.Trapped then Pages.Close(address, bytes)
        address

    static member Open(address: nativeint, bytes: nativeint) : unit =
        if windows then mapped (PageImports.VirtualAlloc(address, bytes, MEM_COMMIT, PAGE_READWRITE))
        else mapped (PageImports.mmap (address, bytes, PROT_READ_WRITE, anonymous ||| MAP_FIXED, -1, 0n))

    static member Close(address: nativeint, bytes: nativeint) : unit =
        if windows then
            PageImports.VirtualFree(address, bytes, MEM_DECOMMIT) |> ignore
        elif Pages.Trapped then
            // With the address for an offset, neighbours merge into one mapping, of which a process may have only 65,530.
            let offset = if IntPtr.Size = 8 then address else 0n
            PageImports.mmap (address, bytes, PROT_READ_WRITE, MAP_SHARED ||| MAP_FIXED, emptyFile, offset) |> ignore
        else
            PageImports.mmap (address, bytes, 0, anonymous ||| MAP_FIXED, -1, 0n) |> ignore

    static member Release(address: nativeint, bytes: nativeint) : unit =
        ignore (if windows then PageImports.VirtualFree(address, 0n, MEM_RELEASE) else PageImports.munmap (address, bytes))
#endif
