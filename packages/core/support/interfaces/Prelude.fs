// COM has null for an interface, a string and a VARIANT alike.
#nowarn "3261" "3264" "3265"

// The last `open` wins, so no type of the headers hides what this file uses.
open Microsoft.FSharp.Core
open Microsoft.FSharp.Core.Operators
open System
open System.Collections.Concurrent
open System.Collections.Generic
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open System.Threading
open Microsoft.FSharp.NativeInterop
