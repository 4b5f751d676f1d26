/// <summary>A native handle that is released once, and never during a call that uses it.</summary>
__VISIBILITY__ abstract class OwnedHandle : SafeHandle
{
    private readonly nint invalid;
    private readonly Action<nint> release;
    private readonly bool ownsHandle;
    private ConcurrentStack<Resource>? kept;
    private int holds, claims;
    // A SafeHandle that something still holds would accept calls after Dispose.
    private volatile bool disposed;

    internal OwnedHandle(nint value, nint invalid, bool ownsHandle, Action<nint> release) : base(invalid, ownsHandle)
    {
        this.invalid = invalid;
        this.release = release;
        this.ownsHandle = ownsHandle;
        SetHandle(value);
    }

    /// <inheritdoc/>
    public override bool IsInvalid => handle == invalid;

    /// <summary>The handle that this one was borrowed from, which must not be finalized while this is in use.</summary>
    internal OwnedHandle? Lender { get; set; }

    internal nint Address => disposed ? ThrowDisposed() : handle;

    private nint ThrowDisposed() => throw new ObjectDisposedException(GetType().Name);

    /// <summary>Keeps a resource until this handle is released.</summary>
    internal void Keep(Resource resource)
    {
        if (IsInvalid) return;
        resource.Retain();
        if (kept is null) Interlocked.CompareExchange(ref kept, new(), null);
        kept.Push(resource);
    }

    internal void CountHold(int change) => Interlocked.Add(ref holds, change);

    /// <summary>Makes sure that the coming call is the only one to release the handle or take it over.</summary>
    internal void Claim(string name)
    {
        if (!ownsHandle) throw new ArgumentException("The handle is borrowed, so its owner would release it again.", name);
        if (Volatile.Read(ref holds) > 0) throw new InvalidOperationException("A registration or another handle still needs this handle.");
        if (Interlocked.Exchange(ref claims, 1) != 0) ThrowDisposed();
    }

    /// <summary>Native code has taken the handle over, or has released it.</summary>
    internal void End()
    {
        disposed = true;
        SetHandleAsInvalid();
    }

    internal void ReleaseKept()
    {
        while (kept is not null && kept.TryPop(out Resource? resource)) resource.Release();
    }

    /// <inheritdoc/>
    protected override void Dispose(bool disposing)
    {
        disposed = true;
        base.Dispose(disposing);
    }

    /// <inheritdoc/>
    protected override bool ReleaseHandle()
    {
        release(handle);
        ReleaseKept();
        return true;
    }
}

/// <summary>Holds off the release of a handle.</summary>
internal readonly struct Lease : IDisposable
{
    private readonly OwnedHandle? handle;

    internal readonly nint Address;

    private Lease(OwnedHandle? handle, nint address) => (this.handle, Address) = (handle, address);

    internal static Lease Absent(nint address) => new(null, address);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Lease Of(OwnedHandle handle, string name)
    {
        if (handle is null) ThrowNull(name);
        nint address = handle!.Address;
        bool added = false;
        handle.DangerousAddRef(ref added);
        return new Lease(handle, address);
    }

    /// <summary>A lease that can outlast the call.</summary>
    internal static Resource Hold(OwnedHandle handle, string name)
    {
        Lease lease = Of(handle, name);
        handle.CountHold(1);
        return Resource.Of(lease.Address, () =>
        {
            handle.CountHold(-1);
            lease.Dispose();
        });
    }

    private static void ThrowNull(string name) => throw new ArgumentNullException(name);

    public void Dispose() => handle?.DangerousRelease();
}
