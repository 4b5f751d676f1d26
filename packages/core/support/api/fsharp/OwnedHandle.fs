/// A native handle that is released once, and never during a call that uses it.
[<AbstractClass>]
type __ACCESS__OwnedHandle internal (value: nativeint, invalid: nativeint, ownsHandle: bool, release: nativeint -> unit) =
    inherit SafeHandle(value, ownsHandle)

    let mutable kept: ConcurrentStack<Resource> = null

    // A SafeHandle that something still holds would accept calls after Dispose.
    [<VolatileField>]
    let mutable disposed = false

    let releaseKept () =
        let mutable resource = Unchecked.defaultof<Resource>
        while not (isNull kept) && kept.TryPop &resource do
            resource.Release()

    override this.IsInvalid = this.DangerousGetHandle() = invalid

    member internal this.Address: nativeint =
        ObjectDisposedException.ThrowIf(disposed, this)
        this.DangerousGetHandle()

    /// Keeps a resource until this handle is released.
    member internal this.Keep(resource: Resource) : unit =
        if not this.IsInvalid then
            resource.Retain()
            if isNull kept then Interlocked.CompareExchange(&kept, ConcurrentStack(), null) |> ignore
            kept.Push resource

    /// Native code has taken the handle over, or has released it.
    member internal this.End(released: bool) : unit =
        disposed <- true
        this.SetHandleAsInvalid()
        if released then releaseKept ()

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
        Resource.Of(Lease.Of(handle, name).Address, 0, fun () -> handle.DangerousRelease())

    interface IDisposable with
        member _.Dispose() = if not (isNull handle) then handle.DangerousRelease()
