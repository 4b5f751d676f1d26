#if BINDLOOM_CHECKED
/// An argument's native copy, laid out as: closed pages, canary, bytes, canary, closed pages. Guard's lock covers it.
/// With no source, its maker fills it.
[<Sealed>]
type internal Loan(source: nativeint, length: int, writable: bool, name: string option, parameter: string) =
    static let wide = IntPtr.Size = 8
    static let keepAlignment = Environment.GetEnvironmentVariable "BINDLOOM_CHECKED_ALIGNED" = "1"
    static let within (address: nativeint) (start: nativeint) (size: nativeint) = unativeint (address - start) < unativeint size
    static let lowestBit (value: nativeint) = value &&& -value
    static let roundUp (value: nativeint) (unit: nativeint) = (value + unit - 1n) &&& -unit
    static let bytesAt (address: nativeint) (count: nativeint) = Span<byte>(NativePtr.toVoidPtr (NativePtr.ofNativeInt<byte> address), int count)
    static let regions =
        let order (struct (a, aSize)) (struct (b, bSize)) = if within a b bSize || within b a aSize then 0 else compare a b
        global.System.Collections.Generic.SortedDictionary<struct (nativeint * nativeint), Loan>(ComparisonIdentity.FromFunction order)
    static let quarantine = global.System.Collections.Generic.Queue<struct (nativeint * nativeint)>()
    static let mutable quarantined = 0L
    static let mutable serial = 0
    static let mutable live = 0

    let size = nativeint length

    // Ending at a closed page shows a read of one byte too many, and suits any element's alignment. But a system call
    // that writes there gets no signal, so writable memory ends in a canary.
    let room =
        let alignment = max (lowestBit (source ||| 16n)) (lowestBit (source ||| size ||| Pages.Size))
        if writable then roundUp (size + (if Pages.Trapped then 4n else Pages.Size)) alignment
        elif keepAlignment then roundUp size alignment
        else size

    let margin = if wide then 256n <<< 10 else 32n <<< 10
    let span = roundUp (room + 16n) Pages.Size
    let extent = 2n * margin + span * (if wide then 8n else 1n)
    let region = Pages.Reserve extent
    let pages = region + margin
    let start = pages + span - room

    // Each differs, or copying one's canary over another's would pass.
    let canary = byte (0x90 + serial)
    let mutable parameter = parameter
    let mutable writable = writable
    let mutable snapshot: byte[] = [||]
    let mutable reported = false
    let mutable retired = false

    let carry (from: nativeint) (target: nativeint) =
        if not (MemoryExtensions.SequenceEqual(bytesAt from size, ReadOnlySpan<byte> snapshot)) then
            for index in 0 .. length - 1 do
                let value = NativePtr.get (NativePtr.ofNativeInt<byte> from) index
                if value <> snapshot[index] then
                    snapshot[index] <- value
                    NativePtr.set (NativePtr.ofNativeInt<byte> target) index value

    let intact (address: nativeint) (count: nativeint) = MemoryExtensions.IndexOfAnyExcept(bytesAt address count, canary) < 0

    let report (happened: string) (fact: string) =
        reported <- true
        let receiver, key =
            match name with
            | Some name -> " to '" + name + "'", "'" + name + "." + parameter + "'"
            | None -> "", "that parameter"
        "The memory given" + receiver + " for '" + parameter + "' (" + string length + " bytes) " + happened + ". Annotate " + key + " with its '" + fact + "'."

    do
        serial <- (serial + 1) % 0x60
        live <- live + 1
        // Closed margins split a mapping in three, so a crowd of live loans makes do with canaries.
        if live > 8192 then Pages.Open(region, extent) else Pages.Open(pages, span)
        (bytesAt pages (start - pages)).Fill canary
        (bytesAt (start + size) (room - size)).Fill canary
        if source <> 0n then
            snapshot <- (bytesAt source size).ToArray()
            snapshot.CopyTo(bytesAt start size)

    member _.Address: nativeint = start
    member _.Source: nativeint = source
    member _.Retired: bool = retired

    /// Where the violations of the call that made it go, while that call runs.
    member val Violations: ResizeArray<string> option = None with get, set

    member this.Register() : unit = regions.Add(struct (region, extent), this)

    static member Around(address: nativeint) : Loan option =
        match regions.TryGetValue(struct (address, 1n)) with
        | true, loan -> Some loan
        | _ -> None

    member _.Seal() : unit = snapshot <- (bytesAt start size).ToArray()

    /// Serves another parameter too, if its memory lies inside the source.
    member _.Share(address: nativeint, bytes: int64, writes: bool, other: string) : bool =
        let inside = bytes <= int64 length && within address source (size - nativeint bytes + 1n)
        if inside && writes && not writable then
            writable <- true
            parameter <- other
        inside

    /// Stores only the bytes that changed, so managed writes survive and a source that is no longer in use is not touched.
    member _.CopyBack() : unit = if writable then carry start source

    member _.Refresh() : unit = carry source start

    /// Adds what native code did wrong, unless something has been reported already.
    member _.Check(violations: ResizeArray<string>) : unit =
        if reported || retired then ()
        elif not (intact (start + size) (room - size)) then violations.Add(report "was written past its end" "length")
        elif not (intact pages (start - pages)) then violations.Add(report "was written before its start" "length")
        elif not writable && snapshot.Length > 0 && not (MemoryExtensions.SequenceEqual(bytesAt start size, ReadOnlySpan<byte> snapshot)) then
            violations.Add(report "is read-only, but was written to" "direction")

    /// What is wrong with using these bytes, if anything.
    member _.Judge(address: nativeint, bytes: int64, running: string option) : string option =
        let during = running |> Option.fold (fun _ name -> ", during '" + name + "'") ""
        if retired then Some(report ("was used after its lifetime" + during) "lifetime")
        elif address < start then Some(report ("was used before its start" + during) "length")
        elif bytes > int64 (start + size - address) then Some(report ("was used past its end" + during) "length")
        else None

    /// Lets the instruction that faulted go on, unless it has run through the whole margin.
    member _.Reopen(address: nativeint) : bool =
        let page = address &&& -Pages.Size
        if within page pages span then
            Pages.Open(pages, span)
            snapshot.CopyTo(bytesAt start size)
        else
            Pages.Open(page, Pages.Size)
        page <> region && page + Pages.Size <> region + extent

    member _.Retire() : unit =
        // Reopen puts a small one back, so that native code which follows the pointers in it lives to return.
        snapshot <- if length <= 1024 then (bytesAt start size).ToArray() else [||]
        retired <- true
        live <- live - 1
        Pages.Close(region, extent)
        while quarantined > (if wide then 8L <<< 30 else 128L <<< 20) do
            let struct (oldest, bytes) = quarantine.Dequeue()
            quarantined <- quarantined - int64 bytes
            regions.Remove(struct (oldest, bytes)) |> ignore
            Pages.Release(oldest, bytes)
        quarantine.Enqueue(struct (region, extent))
        quarantined <- quarantined + int64 extent
#endif
