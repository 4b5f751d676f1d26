module Program

open System
open System.Text
open Zlib

let compress (plain: byte[]) =
    let packed = Array.zeroCreate<byte> (int (Api.compressBound (uint64 plain.Length)))
    let size = Api.compress2 (Span packed) (ReadOnlySpan plain) Native.Z_BEST_COMPRESSION
    Array.take size packed

let tryUncompress capacity (packed: byte[]) =
    let plain = Array.zeroCreate<byte> capacity
    Api.tryUncompress (Span plain) (ReadOnlySpan packed) |> Result.map (fun size -> Array.take size plain)

let describe (bytes: byte[]) =
    $"{bytes.Length} bytes, CRC-32 %08x{Api.crc32 0UL (ReadOnlySpan bytes)}"

[<EntryPoint>]
let main _ =
    printfn "F#"
    let original = Encoding.UTF8.GetBytes(String.replicate 100 "warp and weft ")
    let packed = compress original
    printfn $"original: {describe original}"
    printfn $"compressed to under a tenth: {packed.Length * 10 < original.Length}"

    for capacity in [ original.Length; 10 ] do
        match tryUncompress capacity packed with
        | Ok restored -> printfn $"restored: {describe restored}"
        | Error error -> printfn $"into {capacity} bytes: {error.Message}"
    0
