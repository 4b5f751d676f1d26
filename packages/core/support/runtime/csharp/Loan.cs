#if BINDLOOM_CHECKED
/// <summary>An argument's native copy, laid out as: closed pages, canary, bytes, canary, closed pages. Guard's lock covers it.</summary>
internal sealed unsafe class Loan
{
    private static readonly bool Wide = IntPtr.Size == 8;
    private static readonly bool KeepAlignment = Environment.GetEnvironmentVariable("BINDLOOM_CHECKED_ALIGNED") == "1";
    private static readonly SortedDictionary<(nint Start, nint Size), Loan> Regions = new(
        Comparer<(nint Start, nint Size)>.Create((a, b) => Within(a.Start, b.Start, b.Size) || Within(b.Start, a.Start, a.Size) ? 0 : a.Start < b.Start ? -1 : 1));
    private static readonly Queue<Loan> Quarantine = new();
    private static long quarantined;
    private static int serial, live;

    private readonly nint region, extent, pages, span;
    private readonly byte canary;
    private readonly string? function;
    private string parameter;
    private byte[]? snapshot;
    private bool writable, reported;

    /// <summary>With no source, its maker fills it.</summary>
    internal Loan(nint source, int length, bool writable, string? function, string parameter)
    {
        (Source, Length, this.writable, this.function, this.parameter) = (source, length, writable, function, parameter);
        // Ending at a closed page shows a read of one byte too many, and suits any element's alignment. But a system call
        // that writes there gets no signal, so writable memory ends in a canary.
        nint room = length;
        if (writable || KeepAlignment)
        {
            nint alignment = Math.Max(LowestBit(source | 16), LowestBit(source | room | Pages.Size));
            room = RoundUp(room + (!writable ? 0 : Pages.Trapped ? 4 : Pages.Size), alignment);
        }
        nint margin = Wide ? 256 << 10 : 32 << 10;
        span = RoundUp(room + 16, Pages.Size);
        extent = 2 * margin + span * (Wide ? 8 : 1);
        region = Pages.Reserve(extent);
        pages = region + margin;
        Address = pages + span - room;
        // Closed margins split a mapping in three, so a crowd of live loans makes do with canaries.
        if (++live > 8192) Pages.Open(region, extent);
        else Pages.Open(pages, span);
        // Each differs, or copying one's canary over another's would pass.
        canary = (byte)(0x90 + (serial = (serial + 1) % 0x60));
        Before.Fill(canary);
        After.Fill(canary);
        Regions.Add((region, extent), this);
        if (source == 0) return;
        new Span<byte>((void*)source, length).CopyTo(Bytes);
        Seal();
    }

    internal nint Address { get; }

    internal nint Source { get; }

    internal int Length { get; }

    internal bool Retired { get; private set; }

    /// <summary>Where the violations of the call that made it go, while that call runs.</summary>
    internal List<string>? Violations { get; set; }

    private Span<byte> Bytes => new((void*)Address, Length);

    private Span<byte> Before => new((void*)pages, (int)(Address - pages));

    private Span<byte> After => new((void*)(Address + Length), (int)(pages + span - Address - Length));

    private static int LowestBit(nint value) => (int)(value & -value);

    private static nint RoundUp(nint value, nint unit) => (value + unit - 1) & -unit;

    private static bool Within(nint address, nint start, nint size) => unchecked((nuint)(address - start) < (nuint)size);

    internal static Loan? Around(nint address) => Regions.TryGetValue((address, 1), out Loan? loan) ? loan : null;

    internal void Seal() => snapshot = Bytes.ToArray();

    /// <summary>Serves another parameter too, if its memory lies inside the source.</summary>
    internal bool Share(nint source, long bytes, bool writes, string name)
    {
        if (bytes > Length || !Within(source, Source, (nint)(Length - bytes) + 1)) return false;
        if (writes && !writable) (writable, parameter) = (true, name);
        return true;
    }

    /// <summary>Stores only the bytes that changed, so managed writes survive and a source that is no longer in use is not touched.</summary>
    internal void CopyBack()
    {
        if (writable) Carry(Address, Source);
    }

    internal void Refresh() => Carry(Source, Address);

    private void Carry(nint from, nint to)
    {
        if (new Span<byte>((void*)from, Length).SequenceEqual(snapshot)) return;
        for (int index = 0; index < Length; index++)
        {
            byte value = ((byte*)from)[index];
            if (value != snapshot![index]) ((byte*)to)[index] = snapshot[index] = value;
        }
    }

    private bool Intact(Span<byte> zone) => zone.IsEmpty || (zone[0] == canary && zone.Slice(1).SequenceEqual(zone.Slice(0, zone.Length - 1)));

    /// <summary>Adds what native code did wrong, unless something has been reported already.</summary>
    internal void Check(List<string> violations)
    {
        if (reported || Retired) return;
        if (!Intact(After)) violations.Add(Report("was written past its end", "length"));
        else if (!Intact(Before)) violations.Add(Report("was written before its start", "length"));
        else if (!writable && snapshot is not null && !Bytes.SequenceEqual(snapshot))
            violations.Add(Report("is read-only, but was written to", "direction"));
    }

    /// <summary>What is wrong with using these bytes, if anything.</summary>
    internal string? Judge(nint address, long bytes, string? running)
    {
        string during = running is null ? "" : $", during '{running}'";
        if (Retired) return Report($"was used after its lifetime{during}", "lifetime");
        if (address < Address) return Report($"was used before its start{during}", "length");
        return bytes > Length - (address - Address) ? Report($"was used past its end{during}", "length") : null;
    }

    private string Report(string happened, string fact)
    {
        reported = true;
        return function is null
            ? $"The memory given for '{parameter}' ({Length} bytes) {happened}. Annotate that parameter with its '{fact}'."
            : $"The memory given to '{function}' for '{parameter}' ({Length} bytes) {happened}. Annotate '{function}.{parameter}' with its '{fact}'.";
    }

    /// <summary>Lets the instruction that faulted go on, unless it has run through the whole margin.</summary>
    internal bool Reopen(nint address)
    {
        nint page = address & -Pages.Size;
        if (Within(page, pages, span))
        {
            Pages.Open(pages, span);
            snapshot.AsSpan().CopyTo(Bytes);
        }
        else Pages.Open(page, Pages.Size);
        return page != region && page + Pages.Size != region + extent;
    }

    internal void Retire()
    {
        // Reopen puts a small one back, so that native code which follows the pointers in it lives to return.
        snapshot = Length <= 1024 ? Bytes.ToArray() : null;
        Retired = true;
        live--;
        Pages.Close(region, extent);
        while (quarantined > (Wide ? 8L << 30 : 128L << 20))
        {
            Loan oldest = Quarantine.Dequeue();
            quarantined -= oldest.extent;
            Regions.Remove((oldest.region, oldest.extent));
            Pages.Release(oldest.region, oldest.extent);
        }
        Quarantine.Enqueue(this);
        quarantined += extent;
    }
}
#endif
