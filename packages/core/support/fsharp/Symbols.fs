type private State() =
    static member val Variables = global.System.Collections.Concurrent.ConcurrentDictionary<string, nativeint>()

/// The address of an exported variable.
let internal Variable (library: string, symbol: string) : nativeint =
    match State.Variables.TryGetValue symbol with
    | true, address -> address
    | _ ->
        let handle = global.System.Runtime.InteropServices.NativeLibrary.Load(library, typeof<State>.Assembly, global.System.Nullable())
        State.Variables.GetOrAdd(symbol, global.System.Runtime.InteropServices.NativeLibrary.GetExport(handle, symbol))
