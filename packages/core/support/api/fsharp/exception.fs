/// A native function has reported a failure.
[<global.Microsoft.FSharp.Core.Sealed>]
type __ACCESS____NAME__(code: __CODE__, nativeFunction: string, message: string) =
    inherit global.System.Exception(message)

    /// The library's code for the failure, or zero if it gave none.
    member _.Code: __CODE__ = code

    /// The native function that failed.
    member _.Function: string = nativeFunction
