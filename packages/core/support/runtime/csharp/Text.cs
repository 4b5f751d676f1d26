/// <summary>Wide is wchar_t: UTF-16 on Windows and UTF-32 elsewhere. Ansi is the system's code page.</summary>
internal enum Charset { Utf8, Latin1, Ansi, Utf16, Utf32, Wide }

internal static unsafe class Text
{
    private static readonly bool Windows = RuntimeInformation.IsOSPlatform(OSPlatform.Windows);

    internal static int Unit(Charset charset) =>
        charset <= Charset.Ansi ? 1 : charset == Charset.Utf16 || (charset == Charset.Wide && Windows) ? 2 : 4;

    /// <summary>The characters in what Encode returned, without the terminator.</summary>
    internal static int Length(int bytes, Charset charset) => Math.Max(0, bytes / Unit(charset) - 1);

    private static Encoding EncodingOf(Charset charset) =>
        charset == Charset.Latin1
            ? Encoding.GetEncoding(28591, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
            : Unit(charset) switch { 1 => Encoding.UTF8, 2 => Encoding.Unicode, _ => Encoding.UTF32 };

    /// <summary>The text and a terminator, in the buffer if they fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Span<byte> Encode(string text, Span<byte> buffer, Charset charset, string name) =>
        charset == Charset.Utf8 && text is not null && text.Length < buffer.Length && TryNarrow(text, buffer)
            ? buffer.Slice(0, text.Length + 1)
            : EncodeAny(text, buffer, charset, name);

    /// <summary>Copies ASCII and rules out NUL in one pass. The buffer must be longer than the text.</summary>
    private static bool TryNarrow(string text, Span<byte> buffer)
    {
        int index = 0;
#if NET8_0_OR_GREATER
        if (Vector128.IsHardwareAccelerated && text.Length >= 8)
        {
            ref ushort source = ref Unsafe.As<char, ushort>(ref MemoryMarshal.GetReference(text.AsSpan()));
            ref byte target = ref MemoryMarshal.GetReference(buffer);
            for (; index < text.Length; index += 8)
            {
                int start = Math.Min(index, text.Length - 8);
                var units = Vector128.LoadUnsafe(ref source, (nuint)start);
                // Subtracting one sets the high bits of a NUL, which anything beyond ASCII has already.
                var both = units | (units - Vector128<ushort>.One);
                if ((both & Vector128.Create((ushort)0xFF80)) != Vector128<ushort>.Zero) return false;
                Unsafe.WriteUnaligned(ref Unsafe.Add(ref target, start), Vector128.Narrow(units, units).AsUInt64().ToScalar());
            }
        }
#endif
        for (; index < text.Length; index++)
        {
            char unit = text[index];
            if (unit == 0 || unit > 127) return false;
            buffer[index] = (byte)unit;
        }
        buffer[text.Length] = 0;
        return true;
    }

    private static Span<byte> EncodeAny(string? text, Span<byte> buffer, Charset charset, string name) =>
        EncodeCounted(WithoutNul(text ?? throw new ArgumentNullException(name), name), buffer, charset, name);

    internal static string WithoutNul(string text, string name) =>
        text.IndexOf('\0') < 0 ? text : throw new ArgumentException("Native code would end the text at its NUL character.", name);

    /// <summary>Encodes straight into one of Blocks, in any charset but Ansi. The size leaves out the terminator.</summary>
    internal static nint Allocate(string text, Charset charset, string name, out int size)
    {
        size = EncodingOf(charset).GetByteCount(text);
        int room = checked(size + Unit(charset));
        nint block = Blocks.Allocate(room, false, name);
        Write(text, new Span<byte>((void*)block, room), charset);
        Blocks.Seal(block);
        return block;
    }

    /// <summary>As Encode, for text whose length goes with it, so that it may hold NUL.</summary>
    internal static Span<byte> EncodeCounted(string text, Span<byte> buffer, Charset charset, string name)
    {
        if (text is null) throw new ArgumentNullException(name);
        if (charset == Charset.Ansi && Windows) return EncodeAnsi(text);
        if (text.Length >= buffer.Length / 4) buffer = Fit(buffer, checked(EncodingOf(charset).GetByteCount(text) + Unit(charset)));
        return Write(text, buffer, charset);
    }

    private static Span<byte> Write(string text, Span<byte> buffer, Charset charset)
    {
        int unit = Unit(charset), size = 2 * text.Length;
        // Half a surrogate pair is legal in a Windows name, and an Encoding would replace it.
        if (unit == 2) MemoryMarshal.AsBytes(text.AsSpan()).CopyTo(buffer);
        else
            fixed (char* source = text)
            fixed (byte* target = buffer)
                size = EncodingOf(charset).GetBytes(source, text.Length, target, buffer.Length);
        buffer.Slice(size, unit).Clear();
        return buffer.Slice(0, size + unit);
    }

    private static Span<byte> Fit(Span<byte> buffer, int size) => size <= buffer.Length ? buffer : new byte[size];

    private static byte[] EncodeAnsi(string text)
    {
        var bytes = new List<byte>();
        foreach (string part in text.Split('\0'))
        {
            nint native = Marshal.StringToHGlobalAnsi(part);
            bytes.AddRange(new Span<byte>((void*)native, Measure(native, int.MaxValue, Charset.Ansi) + 1).ToArray());
            Marshal.FreeHGlobal(native);
        }
        return bytes.ToArray();
    }

    private static int Measure(nint address, int limit, Charset charset)
    {
        int unit = Unit(charset), length = 0;
#if NET8_0_OR_GREATER
        if (unit == 1 && limit == int.MaxValue) return MemoryMarshal.CreateReadOnlySpanFromNullTerminated((byte*)address).Length;
#endif
        for (byte* next = (byte*)address; length < limit; length++, next += unit)
            if (unit == 1 ? *next == 0 : unit == 2 ? *(ushort*)next == 0 : *(uint*)next == 0) break;
        return length;
    }

    internal static string Read(nint address, Charset charset) => ReadWithin(address, int.MaxValue, charset);

    internal static string ReadOrEmpty(nint address, Charset charset) => address == 0 ? "" : Read(address, charset);

    /// <summary>Reads up to a terminator, but no further than the limit.</summary>
    internal static string ReadWithin(nint address, int limit, Charset charset) =>
        Decode(address, Measure(Arrays.Required(address), limit, charset), charset);

    /// <summary>What has a length may well be binary data, which replacement characters would destroy.</summary>
    internal static string ReadCounted(nint address, long count, Charset charset)
    {
        string text = Decode(address, count, charset);
        if (text.IndexOf('\uFFFD') < 0) return text;
        Span<byte> again = EncodeCounted(text, default, charset, nameof(text));
        if (again.Slice(0, again.Length - Unit(charset)).SequenceEqual(Arrays.Span<byte>(address, count * Unit(charset)))) return text;
        throw new InvalidOperationException(
            "Native code gave bytes that are not valid text. Annotate it with 'text: false' for bytes or 'latin1' for that encoding, or list a C++ member under 'classes.binary'.");
    }

    /// <summary>Replaces what is not valid.</summary>
    internal static string Decode(nint address, long count, Charset charset)
    {
        Span<byte> bytes = Arrays.Span<byte>(address, checked(count * Unit(charset)));
        if (bytes.IsEmpty) return "";
        if (charset == Charset.Ansi) return Marshal.PtrToStringAnsi(address, bytes.Length);
        return Unit(charset) == 2 ? new string((char*)address, 0, (int)count) : EncodingOf(charset).GetString((byte*)address, bytes.Length);
    }

    /// <summary>Reads an array field, which need not end in a terminator.</summary>
    internal static string ReadField<T>(in T field, Charset charset) where T : unmanaged
    {
        fixed (T* start = &field) return ReadWithin((nint)start, sizeof(T) / Unit(charset), charset);
    }

    internal static void WriteField<T>(ref T field, string value, Charset charset) where T : unmanaged
    {
        Span<byte> bytes = Encode(value, stackalloc byte[256], charset, nameof(value));
        if (bytes.Length > sizeof(T))
            throw new ArgumentException($"The text and its terminator take {bytes.Length} bytes, but the field has {sizeof(T)}.", nameof(value));
        field = default;
        fixed (T* start = &field) bytes.CopyTo(new Span<byte>(start, sizeof(T)));
    }
}
