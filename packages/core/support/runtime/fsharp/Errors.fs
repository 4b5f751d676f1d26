// Windows keeps the C runtime's errno apart from the system's last error.
module internal WindowsRuntime =
    [<DllImport("ucrtbase", ExactSpelling = true, CallingConvention = CallingConvention.Cdecl)>]
    extern nativeint _errno()

    [<DllImport("ucrtbase", ExactSpelling = true, CallingConvention = CallingConvention.Cdecl)>]
    extern nativeint strerror(int code)

[<AbstractClass; Sealed>]
type internal Errors =
    static member Clear(errno: bool) : unit =
        if errno && OperatingSystem.IsWindows() then Marshal.WriteInt32(WindowsRuntime._errno (), 0)
        Marshal.SetLastSystemError 0

    /// Reads the code before anything else can overwrite it, and saves it for Marshal.GetLastPInvokeError.
    static member Capture(errno: bool) : int =
        let system = Marshal.GetLastSystemError()
        let code = if errno && OperatingSystem.IsWindows() then Marshal.ReadInt32(WindowsRuntime._errno ()) else system
        Marshal.SetLastPInvokeError code
        code

    static member FromLastError(code: int, errno: bool) : Win32Exception =
        if errno && OperatingSystem.IsWindows() then
            Win32Exception(code, Marshal.PtrToStringAnsi(WindowsRuntime.strerror code))
        else
            Win32Exception code

    // The second argument keeps a stale IErrorInfo of this thread out of the message.
    static member FromHResult(code: int) : exn =
        if code < 0 then Marshal.GetExceptionForHR(code, -1n) else COMException(null, code) :> exn

    static member Describe(name: string, code: int64, [<ParamArray>] messages: string[]) : string =
        messages
        |> Array.tryFind (fun message -> message.Length > 0)
        |> Option.defaultValue (if code = 0L then name + " failed." else name + " failed with code " + string code + ".")

    static member OrRaise<'T, 'Error when 'Error :> exn>(outcome: Result<'T, 'Error>) : 'T =
        match outcome with
        | Ok value -> value
        | Error error -> raise error
