internal static unsafe class Errors
{
    private static readonly bool Windows = RuntimeInformation.IsOSPlatform(OSPlatform.Windows);

    // Windows keeps the C runtime's errno apart from the system's last error.
    [DllImport("ucrtbase", ExactSpelling = true, CallingConvention = CallingConvention.Cdecl)]
    private static extern int* _errno();

    [DllImport("ucrtbase", ExactSpelling = true, CallingConvention = CallingConvention.Cdecl)]
    private static extern nint strerror(int code);

    internal static void Clear(bool errno)
    {
        if (errno && Windows) *_errno() = 0;
#if NET8_0_OR_GREATER
        Marshal.SetLastSystemError(0);
#endif
    }

    /// <summary>Reads the code before anything else can overwrite it, and saves it for Marshal.GetLastPInvokeError.</summary>
    internal static int Capture(bool errno)
    {
#if __IMPORT_SAVES__
        return errno && Windows ? *_errno() : Marshal.GetLastWin32Error();
#else
        int code = Marshal.GetLastSystemError();
        if (errno && Windows) code = *_errno();
        Marshal.SetLastPInvokeError(code);
        return code;
#endif
    }

    internal static Win32Exception FromLastError(int code, bool errno) =>
        errno && Windows ? new Win32Exception(code, Marshal.PtrToStringAnsi(strerror(code))) : new Win32Exception(code);

    // The second argument keeps a stale IErrorInfo of this thread out of the message.
    internal static Exception FromHResult(int code) => Marshal.GetExceptionForHR(code, (nint)(-1)) ?? new COMException(null, code);

    internal static string Describe(string function, long code, params string[] messages) =>
        Array.Find(messages, message => message.Length > 0) ?? (code == 0 ? $"{function} failed." : $"{function} failed with code {code}.");
}
