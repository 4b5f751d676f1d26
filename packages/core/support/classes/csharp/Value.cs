/// <summary>One place in a call's frame: a number, or an address and a length.</summary>
internal readonly unsafe struct __VALUE__
{
    public readonly long Integer;
    public readonly long Size;

    public __VALUE__(long integer, long size = 0)
    {
        Integer = integer;
        Size = size;
    }

    /// <summary>Tells C++ that an override left a reference parameter alone.</summary>
    public static __VALUE__ Unchanged => new(0, -1);

    public static __VALUE__ OfReal(double real) => new(global::System.BitConverter.DoubleToInt64Bits(real));

    public nint Address => unchecked((nint)Integer);
    public double Real => global::System.BitConverter.Int64BitsToDouble(Integer);
    private int Length => checked((int)Size);

    public ref T AsRef<T>() where T : unmanaged => ref *(T*)Address;
    public global::System.Span<T> AsSpan<T>() where T : unmanaged => new((void*)Address, Length);
    public string AsText() => Size == 0 ? "" : global::System.Text.Encoding.UTF8.GetString((byte*)Address, Length);
    public string? AsTextOrNull() => Integer == 0 ? null : AsText();

    public T[] AsList<T>(global::System.Func<__VALUE__, T> read)
    {
        var items = new T[Length];
        for (int index = 0; index < items.Length; index++) items[index] = read(((__VALUE__*)Address)[index]);
        return items;
    }
}

/// <summary>What a call copied its arguments to, on both sides. An object that points into it keeps it.</summary>
internal sealed class __MEMORY__
{
    private readonly nint[] blocks;
    private readonly nint kept;

    public __MEMORY__(nint[] blocks, nint kept)
    {
        this.blocks = blocks;
        this.kept = kept;
    }

    ~__MEMORY__()
    {
        if (kept != 0) __IMPORTS__.Release(kept);
        foreach (nint block in blocks) global::System.Runtime.InteropServices.Marshal.FreeHGlobal(block);
    }
}
