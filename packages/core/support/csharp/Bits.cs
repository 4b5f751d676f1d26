internal static class __BITS__
{
    internal static ulong Get(ulong storage, int shift, int width) => (storage >> shift) & Mask(width);

    internal static ulong Set(ulong storage, int shift, int width, ulong value) =>
        (storage & ~(Mask(width) << shift)) | ((value & Mask(width)) << shift);

    internal static long SignExtend(ulong value, int width) => unchecked((long)(value << (64 - width))) >> (64 - width);

    private static ulong Mask(int width) => ulong.MaxValue >> (64 - width);
}
