module Program

open System.Runtime.InteropServices
open System.Text
open Zlib

let check status =
    if status <> Native.Z_OK then
        failwith $"zlib returned {status}"

/// zlib's uLong is C's unsigned long: 32 bits on Windows, 64 on Linux and macOS.
let lengthOf (bytes: byte[]) = CULong(uint32 bytes.Length)

let compress (plain: byte[]) =
    let mutable size = Native.compressBound (lengthOf plain)
    let packed: byte[] = Array.zeroCreate (int size.Value)
    use source = fixed plain
    use target = fixed packed
    check (Native.compress2 (target, &&size, source, lengthOf plain, Native.Z_BEST_COMPRESSION))
    Array.take (int size.Value) packed

let uncompress capacity (packed: byte[]) =
    let plain: byte[] = Array.zeroCreate capacity
    let mutable size = lengthOf plain
    use source = fixed packed
    use target = fixed plain
    check (Native.uncompress (target, &&size, source, lengthOf packed))
    Array.take (int size.Value) plain

let crc32 (bytes: byte[]) =
    use start = fixed bytes
    Native.crc32(CULong 0u, start, uint32 bytes.Length).Value |> uint32

[<EntryPoint>]
let main _ =
    let original = Encoding.UTF8.GetBytes(String.replicate 100 "warp and weft ")
    let packed = compress original
    let restored = uncompress original.Length packed

    printfn $"original: {original.Length} bytes, CRC-32 %08x{crc32 original}"
    printfn $"compressed to under a tenth: {packed.Length * 10 < original.Length}"
    printfn $"restored: {restored.Length} bytes, CRC-32 %08x{crc32 restored}"
    0
