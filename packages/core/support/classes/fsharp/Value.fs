/// One place in a call's frame: a number, or an address and a length.
[<Struct; NoEquality; NoComparison>]
type internal __VALUE__(integer: int64, size: int64) =
    new(integer: int64) = __VALUE__(integer, 0L)

    /// Tells C++ that an override left a reference parameter alone.
    static member Unchanged = __VALUE__(0L, -1L)
    static member OfReal(real: float) = __VALUE__(global.System.BitConverter.DoubleToInt64Bits real)
    static member OfAddress(address: nativeint, length: int) = __VALUE__(int64 address, int64 length)

    member _.Integer = integer
    member _.Size = size
    member _.Address = nativeint integer
    member _.Real = global.System.BitConverter.Int64BitsToDouble integer
    member private _.Length = global.System.Convert.ToInt32 size

    member this.AsRef<'T when 'T: unmanaged>() : byref<'T> = global.Microsoft.FSharp.NativeInterop.NativePtr.toByRef (global.Microsoft.FSharp.NativeInterop.NativePtr.ofNativeInt<'T> this.Address)
    member this.AsSpan<'T>() : global.System.Span<'T> = global.System.Span<'T>(this.Address.ToPointer(), this.Length)
    member this.AsReadOnlySpan<'T>() : global.System.ReadOnlySpan<'T> = global.System.ReadOnlySpan<'T>(this.Address.ToPointer(), this.Length)
    member this.AsArray<'T>() : 'T[] = this.AsReadOnlySpan<'T>().ToArray()
    member this.AsStruct<'T>() : 'T = global.System.Runtime.CompilerServices.Unsafe.ReadUnaligned<'T>(this.Address.ToPointer())
    member this.AsText() : string = global.System.Text.Encoding.UTF8.GetString(this.AsReadOnlySpan<byte>())
    member this.AsTextOrNull() : string = if integer = 0L then null else this.AsText()
    member this.Item(index: int) : __VALUE__ = global.Microsoft.FSharp.NativeInterop.NativePtr.get (global.Microsoft.FSharp.NativeInterop.NativePtr.ofNativeInt<__VALUE__> this.Address) index
    member this.AsOptional<'T>(read: __VALUE__ -> 'T) : 'T option = if integer = 0L then None else Some(read (this.Item 0))

    member this.AsList<'T>(read: __VALUE__ -> 'T) : 'T[] =
        let list = this
        global.Microsoft.FSharp.Collections.Array.init list.Length (fun index -> read (list.Item index))

/// What a call copied its arguments to, on both sides. An object that points into it keeps it.
[<AllowNullLiteral>]
type internal __MEMORY__(blocks: nativeint[], kept: nativeint) =
    override _.Finalize() =
        if kept <> 0n then __IMPORTS__.Release kept
        for block in blocks do
            global.System.Runtime.InteropServices.Marshal.FreeHGlobal block

/// Selects the constructor that makes no C++ object.
[<Struct>]
type internal __BLANK__ = struct end

/// An exception that C++ code threw.
[<Sealed>]
type __ACCESS__ __EXCEPTION__ internal (nativeType: string, message: string) =
    inherit global.System.Exception(message)

    /// The nearest standard type, such as std::out_of_range. Empty if it has none.
    member _.NativeType = nativeType

    /// Gets what an override or function throws when no managed caller is waiting. With None, that ends the process.
    static member Unhandled
        with get () : (exn -> unit) option = __EXCEPTION__.handler
        and set (value: (exn -> unit) option) = __EXCEPTION__.handler <- value

    [<DefaultValue>]
    static val mutable private handler: (exn -> unit) option

    static member internal Report(error: exn) : unit =
        match __EXCEPTION__.handler with
        | Some handler -> handler error
        | None -> global.System.Environment.FailFast("A managed method that C++ called threw, and no managed caller is waiting.", error)
