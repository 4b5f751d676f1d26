/// What managed code throws under native frames, which it must not unwind.
[<AbstractClass; Sealed>]
type internal Escapes =
    /// Keeps the first, for the caller that waits below those frames to throw again.
    static member Capture(first: byref<ExceptionDispatchInfo>, error: exn) : unit =
        Interlocked.CompareExchange(&first, ExceptionDispatchInfo.Capture error, null) |> ignore

    /// For when no caller waits. Without a handler it is printed, or ends the process if it is fatal.
    static member Report(error: exn, handler: (exn -> unit) option, fatal: bool) : unit =
        let finish (cause: exn) = Environment.FailFast("A managed method that native code called threw, and no managed caller is waiting.", cause)
        try
            match handler with
            | Some handle -> handle error
            | None when fatal -> finish error
            | None -> Console.Error.WriteLine("Unhandled exception in a native callback. " + error.ToString())
        with second ->
            // The handler's own exception has nowhere to go either.
            if fatal then finish second
