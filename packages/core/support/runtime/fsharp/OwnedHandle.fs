/// A native handle that is released once, and never during a call that uses it.
[<AbstractClass>]
type __ACCESS__OwnedHandle internal (value: nativeint, invalid: nativeint, ownsHandle: bool, release: nativeint -> unit) =
    inherit SafeHandle(value, ownsHandle)

    let mutable kept: ConcurrentStack<Resource> = null
    let mutable holds = 0
    let mutable claims = 0

    // A SafeHandle that something still holds would accept calls after Dispose.
    [<VolatileField>]
    let mutable disposed = false

    let releaseKept () =
        let mutable resource = Unchecked.defaultof<Resource>
        while not (isNull kept) && kept.TryPop &resource do
            resource.Release()

    override this.IsInvalid = this.DangerousGetHandle() = invalid

    /// The handle that this one was borrowed from, which must not be finalized while this is in use.
    member val internal Lender: SafeHandle = null with get, set

    member internal this.Address: nativeint =
        ObjectDisposedException.ThrowIf(disposed, this)
        this.DangerousGetHandle()

    /// Keeps a resource until this handle is released.
    member internal this.Keep(resource: Resource) : unit =
        if not this.IsInvalid then
            resource.Retain()
            if isNull kept then Interlocked.CompareExchange(&kept, ConcurrentStack(), null) |> ignore
            kept.Push resource

    member internal _.CountHold(change: int) : unit = Interlocked.Add(&holds, change) |> ignore

    /// Makes sure that the coming call is the only one to release the handle or take it over.
    member internal this.Claim(name: string) : unit =
        if not ownsHandle then invalidArg name "The handle is borrowed, so its owner would release it again."
        if Volatile.Read &holds > 0 then invalidOp "A registration or another handle still needs this handle."
        ObjectDisposedException.ThrowIf(Interlocked.Exchange(&claims, 1) <> 0, this)

    /// Native code has taken the handle over, or has released it.
    member internal this.End() : unit =
        disposed <- true
        this.SetHandleAsInvalid()

    member internal _.ReleaseKept() : unit = releaseKept ()

    override _.Dispose(disposing: bool) =
        disposed <- true
        base.Dispose disposing

    override this.ReleaseHandle() =
        release (this.DangerousGetHandle())
        releaseKept ()
        true

/// Holds off the release of a handle.
[<Struct; IsReadOnly; NoEquality; NoComparison>]
type internal Lease(handle: SafeHandle, address: nativeint) =
    member _.Address: nativeint = address

    static member Absent(address: nativeint) : Lease = new Lease(null, address)

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    static member Of(handle: OwnedHandle, name: string) : Lease =
        ArgumentNullException.ThrowIfNull(handle, name)
        let address = handle.Address
        let mutable added = false
        handle.DangerousAddRef &added
        new Lease(handle, address)

    /// A lease that can outlast the call.
    static member Hold(handle: OwnedHandle, name: string) : Resource =
        let address = Lease.Of(handle, name).Address
        handle.CountHold 1
        let release () =
            handle.CountHold -1
            handle.DangerousRelease()
        Resource.Of(address, 0, release)

    interface IDisposable with
        member _.Dispose() = if not (isNull handle) then handle.DangerousRelease()
