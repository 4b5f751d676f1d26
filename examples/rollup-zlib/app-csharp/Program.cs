using System.Text;
using Zlib;

Console.WriteLine("C#");
byte[] original = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("warp and weft ", 100)));
Span<byte> packed = new byte[Api.CompressBound((ulong)original.Length)];
packed = packed[..Api.Compress2(packed, original, Native.Z_BEST_COMPRESSION)];
Console.WriteLine($"original: {Describe(original)}");
Console.WriteLine($"compressed to under a tenth: {packed.Length * 10 < original.Length}");

foreach (int capacity in new[] { original.Length, 10 })
{
    try
    {
        Span<byte> restored = new byte[capacity];
        Console.WriteLine($"restored: {Describe(restored[..Api.Uncompress(restored, packed)])}");
    }
    catch (ZlibException error)
    {
        Console.WriteLine($"into {capacity} bytes: {error.Message}");
    }
}

static string Describe(ReadOnlySpan<byte> bytes) => $"{bytes.Length} bytes, CRC-32 {Api.Crc32(0, bytes):x8}";
