/// <summary>The lifetime of one C++ object, as managed code sees it.</summary>
internal sealed class __HANDLE__
{
    private const int DisposedBit = 1, Use = 2;

    /// <summary>Objects of managed subclasses by address, so that C++ hands back the same instance.</summary>
    private static readonly global::System.Collections.Concurrent.ConcurrentDictionary<(global::System.Type, nint), __OBJECT__> Subclassed = new();

    public readonly global::System.Type Family;
    /// <summary>What a borrowed object belongs to. It has no owner itself.</summary>
    public __HANDLE__? Owner;
    /// <summary>The object that this is a base of, if deleting the base deletes all of it.</summary>
    public __HANDLE__? Whole;
    public global::System.Action<nint>? Delete;
    /// <summary>A shared_ptr or std::function on the C++ side.</summary>
    public nint Resource;
    /// <summary>Set while the object's C++ side calls a managed subclass.</summary>
    public nint Peer;
    public bool Leased;

    private nint address;
    private (int Depth, global::System.Action<nint> Upcast, nint Address)[]? bases;
    private int state;
    private int owned;
    private global::System.Collections.Generic.HashSet<object>? kept;
    private int pruneAt = 16;
    private global::System.Runtime.InteropServices.GCHandle keptRoot;

    public __HANDLE__(global::System.Type family) => Family = family;

    ~__HANDLE__()
    {
        try { Dispose(); }
        catch (global::System.Exception error) { __EXCEPTION__.Report(error); }
    }

    public __HANDLE__ Root => Owner ?? this;
    public bool IsDisposed => (global::System.Threading.Volatile.Read(ref state) & DisposedBit) != 0 || Owner is { IsDisposed: true };
    public bool IsOwned => owned != 0;

    public global::System.ObjectDisposedException Disposed() => new(Family.Name);

    public static __OBJECT__? FindSubclassed(__HANDLE__ like) =>
        !Subclassed.IsEmpty && Subclassed.TryGetValue((like.Family, like.At(0)), out var found) ? found : null;

    /// <summary>Notes that the base of the class at this depth lies at another address. Bases come first.</summary>
    public void AddBase(int depth, global::System.Action<nint> upcast)
    {
        global::System.Array.Resize(ref bases, (bases?.Length ?? 0) + 1);
        bases[bases.Length - 1] = (depth, upcast, 0);
    }

    public void Attach(nint start)
    {
        address = start;
        for (int index = (bases?.Length ?? 0) - 1; index >= 0; index--)
            bases![index].Address = start = __CALL__.Apply(bases[index].Upcast, start, 0);
    }

    /// <summary>The address of the part that the class at this depth declares.</summary>
    public nint At(int depth)
    {
        if (bases != null)
            foreach (var each in bases)
                if (depth < each.Depth) return each.Address;
        return address;
    }

    public void Register(__OBJECT__ subclassed) => Subclassed[(Family, At(0))] = subclassed;

    /// <summary>C++ has destroyed the object of a managed subclass.</summary>
    public void Destroyed()
    {
        var key = (Family, At(0));
        if (Subclassed.TryGetValue(key, out var found) && found.CppState == this) Subclassed.TryRemove(key, out _);
        Peer = owned = 0;
        Dispose();
        DropKept();
    }

    public void TakeOwnership() => owned = 1;
    public bool GiveUpOwnership() => global::System.Threading.Interlocked.Exchange(ref owned, 0) != 0;

    /// <summary>Keeps the object from being deleted until Exit.</summary>
    public void Enter()
    {
        Owner?.Enter();
        for (int seen = state; ; seen = state)
        {
            // An override may still call its base while C++ shares an object that was disposed.
            if ((seen & DisposedBit) != 0 && !(seen > DisposedBit && Peer != 0 && __PEER__.IsCalling))
            {
                Owner?.Exit();
                throw Disposed();
            }
            if (global::System.Threading.Interlocked.CompareExchange(ref state, seen + Use, seen) == seen) return;
        }
    }

    public void Exit()
    {
        if (global::System.Threading.Interlocked.Add(ref state, -Use) == DisposedBit) Destroy();
        Owner?.Exit();
    }

    public void Dispose()
    {
        // C++ owns this object of a managed subclass, and says when it is gone.
        if (Peer != 0 && !IsOwned) return;
        global::System.GC.SuppressFinalize(this);
        int seen;
        do seen = state;
        while (global::System.Threading.Interlocked.CompareExchange(ref state, seen | DisposedBit, seen) != seen);
        if (seen == 0) Destroy();
    }

    private void Destroy()
    {
        if (GiveUpOwnership()) __CALL__.Apply(Delete!, address, Peer);
        else if (Resource != 0) __IMPORTS__.Release(Resource);
        // The object lives on in C++, and may still use what it keeps.
        else return;
        DropKept();
    }

    /// <summary>Keeps something from being finalized before this object is deleted.</summary>
    public void Keep(object item)
    {
        if (item == this || item is __HANDLE__ { IsOwned: false, Resource: 0 }) return;
        lock (this)
        {
            // A plain reference would let both be finalized in one collection, in either order.
            if (kept == null) keptRoot = global::System.Runtime.InteropServices.GCHandle.Alloc(kept = new());
            if (!kept.Add(item) || kept.Count < pruneAt) return;
            kept.RemoveWhere(each => each is __HANDLE__ { IsDisposed: true });
            pruneAt = 16 + 2 * kept.Count;
        }
    }

    /// <summary>For a copy, which points where its source does. Keeping the source would chain every copy to the last.</summary>
    public void KeepLike(__HANDLE__ source)
    {
        object[] items;
        lock (source)
        {
            items = new object[source.kept?.Count ?? 0];
            source.kept?.CopyTo(items);
        }
        foreach (object item in items) Keep(item);
    }

    private void DropKept()
    {
        lock (this)
        {
            if (kept != null) keptRoot.Free();
            kept = null;
        }
    }
}
