type private State() =
    static member val Resolver: (string -> nativeint) option = None with get, set
    static member val Opened = global.System.Collections.Concurrent.ConcurrentDictionary<string, nativeint>()

/// Each function has a delegate type of its own, which keys this cache.
type private Slot<'Delegate>() =
    [<DefaultValue>]
    static val mutable private entry: ((string -> nativeint) option * 'Delegate) option
    static member Entry with get () = Slot<'Delegate>.entry and set value = Slot<'Delegate>.entry <- value

[<global.System.Runtime.InteropServices.DllImport("kernel32", ExactSpelling = true)>]
extern nativeint private GetProcAddress(nativeint handle, nativeint ordinal)

let private export (handle: nativeint) (symbol: string) : nativeint =
    let windows = global.System.OperatingSystem.IsWindows()
    let find (name: string) =
        match global.System.Runtime.InteropServices.NativeLibrary.TryGetExport(handle, name) with
        | true, address -> Some address
        | _ -> None
    if windows && symbol.StartsWith '#' then
        GetProcAddress(handle, nativeint (int (symbol.Substring 1)))
    else
        // On 32-bit Windows, a stdcall function may be exported with the size of its arguments.
        let sizes = if windows && sizeof<nativeint> = 4 then [ 0..4..1024 ] else []
        symbol :: [ for size in sizes -> "_" + symbol + "@" + string size ] |> List.tryPick find |> Option.defaultValue 0n

/// The first that loads, of names that are set apart by bars.
let private openFirst (names: string) : nativeint =
    let mutable handle = 0n
    let mutable failures = ""
    for name in names.Split '|' do
        try
            if handle = 0n && name = "__Internal" then
                handle <- global.System.Runtime.InteropServices.NativeLibrary.GetMainProgramHandle()
            elif handle = 0n then
                handle <- global.System.Runtime.InteropServices.NativeLibrary.Load(name, typeof<State>.Assembly, global.System.Nullable())
        with :? global.System.DllNotFoundException as error ->
            failures <- failures + error.Message + "\n"
    if handle = 0n then raise (global.System.DllNotFoundException failures) else handle

let private find (library: string) (symbol: string) : nativeint =
    match State.Resolver with
    | Some resolve when __IS_OWN__ -> resolve symbol
    | _ -> export (State.Opened.GetOrAdd(library, openFirst)) symbol

/// Takes the symbols from a function that returns a symbol's address, or zero.
let loadWith (getProcAddress: string -> nativeint) : unit = State.Resolver <- Some getProcAddress

/// Takes the symbols from the library at a path. Until a library is loaded, the configured name is used.
let load (path: string) : unit = loadWith (export (global.System.Runtime.InteropServices.NativeLibrary.Load path))

/// Whether the library has a symbol. Calling a function that it lacks throws EntryPointNotFoundException.
let has (symbol: string) : bool = find (__OWN_NAME__) symbol <> 0n

let internal Variable (library: string, symbol: string) : nativeint =
    match find library symbol with
    | 0n -> raise (global.System.EntryPointNotFoundException("The library has no symbol '" + symbol + "'."))
    | address -> address

let internal Function<'Delegate> (library: string, symbol: string) : 'Delegate =
    let resolver = State.Resolver
    match Slot<'Delegate>.Entry with
    | Some(source, callee) when obj.ReferenceEquals(source, resolver) -> callee
    | _ ->
        let callee = global.System.Runtime.InteropServices.Marshal.GetDelegateForFunctionPointer<'Delegate>(Variable(library, symbol))
        Slot<'Delegate>.Entry <- Some(resolver, callee)
        callee
