/// Starts the calls into this library's shim, which must learn as the used one does that .NET has shut down.
[<AbstractClass; Sealed>]
type internal __SHIM__ =
    [<DefaultValue>]
    static val mutable private started: bool

    static member Begin(argumentCount: int) : __CALL__ =
        if not __SHIM__.started then
            __SHIM__.started <- true
            global.System.AppDomain.CurrentDomain.ProcessExit.Add(fun _ -> try __IMPORTS__.Exit 0n with :? global.System.TypeLoadException -> ())
        __CALL__.Begin argumentCount
