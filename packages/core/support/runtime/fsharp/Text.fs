/// Wide is wchar_t: UTF-16 on Windows and UTF-32 elsewhere. Ansi is the system's code page.
type internal Charset =
    | Utf8 = 0
    | Latin1 = 1
    | Ansi = 2
    | Utf16 = 3
    | Utf32 = 4
    | Wide = 5

[<AbstractClass; Sealed>]
type internal Text =
    static member Unit(charset: Charset) : int =
        if charset <= Charset.Ansi then 1
        elif charset = Charset.Utf16 || (charset = Charset.Wide && OperatingSystem.IsWindows()) then 2
        else 4

    /// The characters in what Encode returned, without the terminator.
    static member Length(bytes: int, charset: Charset) : int = max 0 (bytes / Text.Unit charset - 1)

    static member private EncodingOf(charset: Charset) : Encoding =
        match Text.Unit charset with
        | 2 -> Encoding.Unicode
        | 4 -> Encoding.UTF32
        | _ when charset = Charset.Latin1 ->
            Encoding.GetEncoding(28591, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
        | _ -> Encoding.UTF8

    static member private Measure(address: nativeint, limit: int, charset: Charset) : int =
        let unit = Text.Unit charset
        let isEnd (index: int) =
            match unit with
            | 1 -> NativePtr.get (NativePtr.ofNativeInt<byte> address) index = 0uy
            | 2 -> NativePtr.get (NativePtr.ofNativeInt<uint16> address) index = 0us
            | _ -> NativePtr.get (NativePtr.ofNativeInt<uint32> address) index = 0u
        let mutable length = 0
        while length < limit && not (isEnd length) do
            length <- length + 1
        length

    static member private EncodeAnsi(text: string) : byte[] =
        text.Split '\000'
        |> Array.collect (fun part ->
            let native = Marshal.StringToHGlobalAnsi part
            let bytes = Arrays.Copy<byte>(native, int64 (Text.Measure(native, Int32.MaxValue, Charset.Ansi) + 1))
            Marshal.FreeHGlobal native
            bytes)

    static member private Write(text: string, buffer: Span<byte>, charset: Charset) : Span<byte> =
        let unit = Text.Unit charset
        // Half a surrogate pair is legal in a Windows name, and an Encoding would replace it.
        if unit = 2 then MemoryMarshal.AsBytes(text.AsSpan()).CopyTo buffer
        let size = if unit = 2 then 2 * text.Length else Text.EncodingOf(charset).GetBytes(text.AsSpan(), buffer)
        buffer.Slice(size, unit).Clear()
        buffer.Slice(0, size + unit)

    /// Encodes straight into one of Blocks, in any charset but Ansi. The size leaves out the terminator.
    static member Allocate(text: string, charset: Charset, name: string) : struct (nativeint * int) =
        let size = Text.EncodingOf(charset).GetByteCount text
        let room = Checked.(+) size (Text.Unit charset)
        let block = Blocks.Allocate(int64 room, false, name)
        let _ = Text.Write(text, Span<byte>(block.ToPointer(), room), charset)
        Blocks.Seal block
        struct (block, size)

    /// As Encode, for text whose length goes with it, so that it may hold NUL.
    static member EncodeCounted(text: string, buffer: Span<byte>, charset: Charset, name: string) : Span<byte> =
        ArgumentNullException.ThrowIfNull(text, name)
        if charset = Charset.Ansi && OperatingSystem.IsWindows() then
            Span<byte>(Text.EncodeAnsi text)
        else
            let needed = if text.Length < buffer.Length / 4 then 0 else Checked.(+) (Text.EncodingOf(charset).GetByteCount text) (Text.Unit charset)
            Text.Write(text, (if needed <= buffer.Length then buffer else Span<byte>(Array.zeroCreate<byte> needed)), charset)

    /// Copies ASCII and rules out NUL in one pass. The buffer must be longer than the text.
    static member private TryNarrow(text: string, buffer: Span<byte>) : bool =
        let mutable index = 0
        let mutable plain = true
        if Vector128.IsHardwareAccelerated && text.Length >= 8 then
            let source = &Unsafe.As<char, uint16>(&MemoryMarshal.GetReference(text.AsSpan()))
            let target = &MemoryMarshal.GetReference buffer
            while plain && index < text.Length do
                let start = min index (text.Length - 8)
                let units = Vector128.LoadUnsafe(&source, unativeint start)
                // Subtracting one sets the high bits of a NUL, which anything beyond ASCII has already.
                let both = units ||| (units - Vector128<uint16>.One)
                plain <- Vector128.EqualsAll(both &&& Vector128.Create 0xFF80us, Vector128<uint16>.Zero)
                Unsafe.WriteUnaligned(&Unsafe.Add(&target, start), Vector128.Narrow(units, units).AsUInt64().ToScalar())
                index <- index + 8
        while plain && index < text.Length do
            plain <- text[index] <> '\000' && text[index] < '\128'
            buffer[index] <- byte text[index]
            index <- index + 1
        buffer[text.Length] <- 0uy
        plain

    static member WithoutNul(text: string, name: string) : string =
        if text.Contains '\000' then invalidArg name "Native code would end the text at its NUL character." else text

    /// The text and a terminator, in the buffer if they fit.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    static member Encode(text: string, buffer: Span<byte>, charset: Charset, name: string) : Span<byte> =
        ArgumentNullException.ThrowIfNull(text, name)
        if charset = Charset.Utf8 && text.Length < buffer.Length && Text.TryNarrow(text, buffer) then
            buffer.Slice(0, text.Length + 1)
        else
            Text.EncodeCounted(Text.WithoutNul(text, name), buffer, charset, name)

    /// Replaces what is not valid.
    static member Decode(address: nativeint, count: int64, charset: Charset) : string =
        let bytes = Arrays.ReadOnlySpan<byte>(address, Checked.(*) count (int64 (Text.Unit charset)))
        if bytes.IsEmpty then ""
        elif charset = Charset.Ansi then Marshal.PtrToStringAnsi(address, bytes.Length)
        elif Text.Unit charset = 2 then Marshal.PtrToStringUni(address, int count)
        else Text.EncodingOf(charset).GetString bytes

    /// What has a length may well be binary data, which replacement characters would destroy.
    static member ReadCounted(address: nativeint, count: int64, charset: Charset) : string =
        let text = Text.Decode(address, count, charset)
        if text.Contains '\uFFFD' then
            let again = Text.EncodeCounted(text, Span<byte>(), charset, "text")
            let bytes = Arrays.ReadOnlySpan<byte>(address, count * int64 (Text.Unit charset))
            if not (MemoryExtensions.SequenceEqual(again.Slice(0, again.Length - Text.Unit charset), bytes)) then
                invalidOp "Native code gave bytes that are not valid text. Annotate it with 'text: false' for bytes or 'latin1' for that encoding, or list a C++ member under 'classes.binary'."
        text

    /// Reads up to a terminator, but no further than the limit.
    static member ReadWithin(address: nativeint, limit: int, charset: Charset) : string =
        Text.Decode(address, int64 (Text.Measure(Arrays.Required address, limit, charset)), charset)

    static member Read(address: nativeint, charset: Charset) : string = Text.ReadWithin(address, Int32.MaxValue, charset)

    static member ReadOrEmpty(address: nativeint, charset: Charset) : string =
        if address = 0n then "" else Text.Read(address, charset)

    /// Reads an array field, which need not end in a terminator.
    static member ReadField<'T>(field: inref<'T>, charset: Charset) : string =
        use start = fixed &Unsafe.As<'T, byte>(&Unsafe.AsRef &field)
        let text = Text.ReadWithin(NativePtr.toNativeInt start, sizeof<'T> / Text.Unit charset, charset)
        // A tail call would unpin the field.
        GC.KeepAlive null
        text

    static member WriteField<'T>(field: byref<'T>, value: string, charset: Charset) : unit =
        let bytes = Text.Encode(value, Span<byte>(), charset, "value")
        let target = MemoryMarshal.CreateSpan(&Unsafe.As<'T, byte>(&field), sizeof<'T>)
        if bytes.Length > target.Length then
            invalidArg "value" ("The text and its terminator take " + string bytes.Length + " bytes, but the field has " + string target.Length + ".")
        target.Clear()
        bytes.CopyTo target
