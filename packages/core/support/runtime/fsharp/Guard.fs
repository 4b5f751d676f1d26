#if BINDLOOM_CHECKED
/// One call in the checked build, which gives native code guarded copies and throws for what it does wrong with them.
[<Sealed>]
type internal Guard private (name: string, outer: Guard option) =
    static let gate = obj ()
    static let mirrors = ResizeArray<Loan>()

    // Found outside any call, perhaps by a finalizer, so the next call throws them.
    static let strays = ResizeArray<string>()
    static let trap = lazy (Pages.Trap(fun address -> Guard.Recover address))

    [<ThreadStatic; Microsoft.FSharp.Core.DefaultValue>]
    static val mutable private current: Guard option

    let lent = ResizeArray<Loan>()
    let made = ResizeArray<Loan>()
    let violations = ResizeArray<string>()
    let mutable verified = 0

    new(name: string) as this =
        new Guard(name, Guard.current)
        then
            Guard.Synchronise()
            Guard.current <- Some this

    member private _.Name: string = name
    member private _.Made: ResizeArray<Loan> = made
    member private _.Violations: ResizeArray<string> = violations
    static member private Running: string option = Guard.current |> Option.map (fun guard -> guard.Name)
    static member private Found: ResizeArray<string> option = Guard.current |> Option.map (fun guard -> guard.Violations)

    static member private Make(source: nativeint, bytes: int64, writable: bool, parameter: string) : Loan =
        if bytes < 0L || bytes > int64 Int32.MaxValue then
            raise (ArgumentOutOfRangeException(parameter, "The checked build cannot copy " + string bytes + " bytes."))
        trap.Force()
        Guard.Inspect(source, bytes)
        let loan = Loan(source, int bytes, writable, Guard.Running, parameter, Violations = Guard.Found)
        loan.Register()
        Guard.current |> Option.iter (fun guard -> guard.Made.Add loan)
        loan

    /// A copy, valid until Dispose, of memory that stays pinned until the next Verify.
    member _.Lend(address: nativeint, bytes: int64, writable: bool, parameter: string) : nativeint =
        lock gate (fun () ->
            // What an earlier round lent may have moved or changed since.
            match lent.FindIndex(verified, fun loan -> loan.Share(address, bytes, writable, parameter)) with
            | _ when address = 0n -> 0n
            | -1 ->
                let loan = Guard.Make(address, bytes, writable, parameter)
                lent.Add loan
                loan.Address
            | index -> lent[index].Address + (address - lent[index].Source))

    /// Zeroed memory, valid until Retire.
    static member Allocate(bytes: int64, writable: bool, parameter: string) : nativeint =
        lock gate (fun () -> Guard.Make(0n, bytes, writable, parameter).Address)

    /// Says that read-only memory from Allocate has been filled, so that any later change is a violation.
    static member Seal(address: nativeint) : unit =
        lock gate (fun () -> Loan.Around address |> Option.iter (fun loan -> loan.Seal()))

    /// A copy that is kept in step with memory that stays pinned until Retire.
    static member Mirror(pinned: nativeint, bytes: int64, writable: bool, parameter: string) : nativeint =
        if pinned = 0n then
            0n
        else
            lock gate (fun () ->
                let loan = Guard.Make(pinned, bytes, writable, parameter)
                mirrors.Add loan
                loan.Address)

    static member Retire(address: nativeint) : unit =
        lock gate (fun () ->
            match Loan.Around address with
            | Some loan when not loan.Retired ->
                if mirrors.Remove loan then loan.CopyBack()
                loan.Check(defaultArg Guard.Found strays)
                loan.Retire()
            | _ -> ())

    static member Synchronise() : unit =
        lock gate (fun () ->
            for mirror in mirrors do
                mirror.Check(defaultArg Guard.Found strays)
                mirror.CopyBack()
                mirror.Refresh())

    /// Comes before managed code reads what native code points to, because .NET cannot recover from a fault of its own.
    static member Inspect(address: nativeint, bytes: int64) : unit =
        lock gate (fun () ->
            Loan.Around address |> Option.bind (fun loan -> loan.Judge(address, bytes, Guard.Running)) |> Option.iter invalidOp)

    static member private Recover(address: nativeint) : bool =
        lock gate (fun () ->
            match Loan.Around address with
            | None -> false
            | Some loan ->
                let violation = loan.Judge(address, Int64.MaxValue, Guard.Running).Value
                match Guard.Found |> Option.orElse loan.Violations with
                | Some found when loan.Reopen address ->
                    if not (found.Contains violation) then
                        found.Add violation
                        // Native code goes on with made-up bytes, and may never return.
                        Console.Error.WriteLine violation
                | _ -> Environment.FailFast violation
                true)

    /// Copies back what native code wrote, and throws for a violation.
    member this.Verify() : unit = this.Settle false

    member private _.Settle(last: bool) : unit =
        let error = Marshal.GetLastSystemError()
        lock gate (fun () ->
            // Newest first, as one may be a copy of another. By the time of Dispose, nothing is pinned.
            if not last then
                for index in lent.Count - 1 .. -1 .. 0 do
                    lent[index].CopyBack()
            verified <- lent.Count
            Guard.Synchronise()
            for loan in made do loan.Check violations
            if last then
                Guard.current <- outer
                for loan in made do loan.Violations <- None
                for loan in lent do loan.Retire()
                lent.Clear()
            violations.AddRange strays
            strays.Clear()
            let message = String.Join(Environment.NewLine, violations)
            violations.Clear()
            if message.Length > 0 then invalidOp message)
        Marshal.SetLastSystemError error

    interface IDisposable with
        member this.Dispose() = this.Settle true
#endif
