/// All native memory that holds an argument, so that the checked build can guard it. The name is the parameter's.
[<AbstractClass; Sealed>]
type internal Blocks =
#if BINDLOOM_CHECKED
    static member Allocate(bytes: int64, writable: bool, name: string) : nativeint = Guard.Allocate(bytes, writable, name)
    static member Free(block: nativeint) : unit = Guard.Retire block
    static member Seal(block: nativeint) : unit = Guard.Seal block
    static member Synchronise() : unit = Guard.Synchronise()
#else
    static member Allocate(bytes: int64, _writable: bool, _name: string) : nativeint = Marshal.AllocHGlobal(Checked.nativeint bytes)
    static member Free(block: nativeint) : unit = Marshal.FreeHGlobal block
    static member Seal(_block: nativeint) : unit = ()
    static member Synchronise() : unit = ()
#endif

    /// A copy for native code to read.
    static member Copy<'T>(items: ReadOnlySpan<'T>, name: string) : nativeint =
        let block = Blocks.Allocate(int64 items.Length * int64 sizeof<'T>, false, name)
        items.CopyTo(Span<'T>(block.ToPointer(), items.Length))
        Blocks.Seal block
        block
