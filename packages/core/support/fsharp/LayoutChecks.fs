/// Describes each size or offset that differs from the native one on this platform.
let run () : string[] =
    let target = global.System.Array.IndexOf([| __TARGETS__ |], true)
    if target < 0 then global.Microsoft.FSharp.Core.Operators.raise (__PLATFORM__.Unsupported "LayoutChecks")
    __PLATFORM__.RequireLayouts()
    let mismatches = global.System.Collections.Generic.List<string>()
    let check (what: string) (actual: nativeint) (expected: int[]) =
        let native = expected[if expected.Length > 1 then target else 0]
        if native >= 0 && actual <> nativeint native then
            mismatches.Add("The " + what + " is " + string actual + ", but natively " + string native + ".")
    let buffer = global.System.Runtime.InteropServices.Marshal.AllocHGlobal __LARGEST__
    checkAll check buffer
    global.System.Runtime.InteropServices.Marshal.FreeHGlobal buffer
    mismatches.ToArray()

/// Throws InvalidOperationException if any layout differs from the native one on this platform.
let verify () : unit =
    match run () with
    | [||] -> ()
    | mismatches -> global.Microsoft.FSharp.Core.Operators.invalidOp (global.System.String.Join("\n", mismatches))
