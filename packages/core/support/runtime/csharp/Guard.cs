#if BINDLOOM_CHECKED
/// <summary>One call in the checked build, which gives native code guarded copies and throws for what it does wrong with them.</summary>
internal sealed class Guard : IDisposable
{
    private static readonly object Gate = new();
    private static readonly List<Loan> Mirrors = new();

    // Found outside any call, perhaps by a finalizer, so the next call throws them.
    private static readonly List<string> Strays = new();

    [ThreadStatic]
    private static Guard? current;

    private readonly Guard? outer = current;
    private readonly string function;
    private readonly List<Loan> lent = new(), made = new();
    private readonly List<string> violations = new();
    private int verified;

    static Guard() => Pages.Trap(Recover);

    internal Guard(string function)
    {
        this.function = function;
        Synchronise();
        current = this;
    }

    private static Loan Make(nint source, long bytes, bool writable, string parameter)
    {
        if (bytes is < 0 or > int.MaxValue) throw new ArgumentOutOfRangeException(parameter, $"The checked build cannot copy {bytes} bytes.");
        if (source != 0) Inspect(source, bytes);
        var loan = new Loan(source, (int)bytes, writable, current?.function, parameter) { Violations = current?.violations };
        current?.made.Add(loan);
        return loan;
    }

    /// <summary>A copy, valid until Dispose, of memory that stays pinned until the next Verify.</summary>
    internal nint Lend(nint address, long bytes, bool writable, string parameter)
    {
        if (address == 0) return 0;
        lock (Gate)
        {
            // What an earlier round lent may have moved or changed since.
            for (int index = verified; index < lent.Count; index++)
                if (lent[index].Share(address, bytes, writable, parameter)) return lent[index].Address + (address - lent[index].Source);
            Loan loan = Make(address, bytes, writable, parameter);
            lent.Add(loan);
            return loan.Address;
        }
    }

    /// <summary>Zeroed memory, valid until Retire.</summary>
    internal static nint Allocate(long bytes, bool writable, string parameter)
    {
        lock (Gate) return Make(0, bytes, writable, parameter).Address;
    }

    /// <summary>Says that read-only memory from Allocate has been filled, so that any later change is a violation.</summary>
    internal static void Seal(nint address)
    {
        lock (Gate) Loan.Around(address)?.Seal();
    }

    /// <summary>A copy that is kept in step with memory that stays pinned until Retire.</summary>
    internal static nint Mirror(nint pinned, long bytes, bool writable, string parameter)
    {
        if (pinned == 0) return 0;
        lock (Gate)
        {
            Loan loan = Make(pinned, bytes, writable, parameter);
            Mirrors.Add(loan);
            return loan.Address;
        }
    }

    internal static void Retire(nint address)
    {
        lock (Gate)
        {
            if (Loan.Around(address) is not { Retired: false } loan) return;
            if (Mirrors.Remove(loan)) loan.CopyBack();
            loan.Check(current?.violations ?? Strays);
            loan.Retire();
        }
    }

    internal static void Synchronise()
    {
        lock (Gate)
            foreach (Loan mirror in Mirrors)
            {
                mirror.Check(current?.violations ?? Strays);
                mirror.CopyBack();
                mirror.Refresh();
            }
    }

    /// <summary>Comes before managed code reads what native code points to, because .NET cannot recover from a fault of its own.</summary>
    internal static void Inspect(nint address, long bytes)
    {
        lock (Gate)
            if (Loan.Around(address)?.Judge(address, bytes, current?.function) is { } violation) throw new InvalidOperationException(violation);
    }

    private static bool Recover(nint address)
    {
        lock (Gate)
        {
            if (Loan.Around(address) is not { } loan) return false;
            string violation = loan.Judge(address, long.MaxValue, current?.function)!;
            List<string>? found = current?.violations ?? loan.Violations;
            if (found is null || !loan.Reopen(address)) Environment.FailFast(violation);
            else if (!found.Contains(violation))
            {
                found.Add(violation);
                // Native code goes on with made-up bytes, and may never return.
                Console.Error.WriteLine(violation);
            }
            return true;
        }
    }

    /// <summary>Copies back what native code wrote, and throws for a violation.</summary>
    internal void Verify() => Settle(false);

    public void Dispose() => Settle(true);

    private void Settle(bool last)
    {
#if NET8_0_OR_GREATER
        int error = Marshal.GetLastSystemError();
#endif
        lock (Gate)
        {
            // Newest first, as one may be a copy of another. By the time of Dispose, nothing is pinned.
            for (int index = lent.Count - 1; index >= 0 && !last; index--) lent[index].CopyBack();
            verified = lent.Count;
            Synchronise();
            foreach (Loan loan in made) loan.Check(violations);
            if (last)
            {
                current = outer;
                foreach (Loan loan in made) loan.Violations = null;
                foreach (Loan loan in lent) loan.Retire();
                lent.Clear();
            }
            violations.AddRange(Strays);
            Strays.Clear();
            string message = string.Join(Environment.NewLine, violations);
            violations.Clear();
            if (message.Length > 0) throw new InvalidOperationException(message);
        }
#if NET8_0_OR_GREATER
        Marshal.SetLastSystemError(error);
#endif
    }
}
#endif
