/// <summary>The part of .NET's NativeLibrary that the bindings use.</summary>
internal static class __LOADER__
{
    private const int BindNow = 2;
    private static readonly bool windows = global::System.Runtime.InteropServices.RuntimeInformation.IsOSPlatform(global::System.Runtime.InteropServices.OSPlatform.Windows);
    private static readonly bool linux = global::System.Runtime.InteropServices.RuntimeInformation.IsOSPlatform(global::System.Runtime.InteropServices.OSPlatform.Linux);

    internal static nint Load(string path)
    {
        nint handle = Open(path);
        return handle != 0 ? handle : throw new global::System.DllNotFoundException($"The library '{path}' could not be loaded.");
    }

    internal static nint Load(string name, global::System.Reflection.Assembly assembly, object? searchPath)
    {
        string suffix = windows ? ".dll" : linux ? ".so" : ".dylib";
        foreach (string folder in new[] { global::System.AppContext.BaseDirectory, "" })
        {
            foreach (string file in new[] { name + suffix, "lib" + name + suffix, name, "lib" + name })
            {
                nint handle = Open(global::System.IO.Path.Combine(folder, file));
                if (handle != 0) return handle;
            }
        }
        return Load(name);
    }

    internal static nint GetMainProgramHandle() => windows ? GetModuleHandleW(null) : linux ? LinuxOpen(null, BindNow) : MacOpen(null, BindNow);

    internal static bool TryGetExport(nint handle, string symbol, out nint address)
    {
        byte[] name = Utf8(symbol);
        address = windows ? GetProcAddress(handle, name) : linux ? LinuxSymbol(handle, name) : MacSymbol(handle, name);
        return address != 0;
    }

    internal static nint GetExport(nint handle, string symbol) =>
        TryGetExport(handle, symbol, out nint address) ? address : throw new global::System.EntryPointNotFoundException($"The library has no symbol '{symbol}'.");

    private static nint Open(string path) => windows ? LoadLibraryW(path) : linux ? LinuxOpen(Utf8(path), BindNow) : MacOpen(Utf8(path), BindNow);

    private static byte[] Utf8(string text) => global::System.Text.Encoding.UTF8.GetBytes(text + "\0");

    [global::System.Runtime.InteropServices.DllImport("kernel32", CharSet = global::System.Runtime.InteropServices.CharSet.Unicode, ExactSpelling = true)]
    private static extern nint LoadLibraryW(string path);

    [global::System.Runtime.InteropServices.DllImport("kernel32", CharSet = global::System.Runtime.InteropServices.CharSet.Unicode, ExactSpelling = true)]
    private static extern nint GetModuleHandleW(string? name);

    [global::System.Runtime.InteropServices.DllImport("kernel32", ExactSpelling = true)]
    private static extern nint GetProcAddress(nint handle, byte[] symbol);

    [global::System.Runtime.InteropServices.DllImport("libdl.so.2", EntryPoint = "dlopen")]
    private static extern nint LinuxOpen(byte[]? path, int flags);

    [global::System.Runtime.InteropServices.DllImport("libdl.so.2", EntryPoint = "dlsym")]
    private static extern nint LinuxSymbol(nint handle, byte[] symbol);

    [global::System.Runtime.InteropServices.DllImport("libSystem.dylib", EntryPoint = "dlopen")]
    private static extern nint MacOpen(byte[]? path, int flags);

    [global::System.Runtime.InteropServices.DllImport("libSystem.dylib", EntryPoint = "dlsym")]
    private static extern nint MacSymbol(nint handle, byte[] symbol);
}
