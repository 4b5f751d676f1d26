private static readonly object gate = new();
private static global::System.Func<string, nint>? resolver;
private static readonly global::System.Collections.Concurrent.ConcurrentDictionary<string, nint> opened = new();
private static volatile int generation = 1;

/// <summary>Takes the symbols from the library at <paramref name="path"/>. Without a call of Load, the configured name is used.</summary>
public static void Load(string path)
{
    nint handle = global::System.Runtime.InteropServices.NativeLibrary.Load(path);
    Load(symbol => Export(handle, symbol));
}

/// <summary>Takes the symbols from a function that returns a symbol's address, or zero.</summary>
public static void Load(global::System.Func<string, nint> getProcAddress)
{
    if (getProcAddress is null) throw new global::System.ArgumentNullException(nameof(getProcAddress));
    lock (gate)
    {
        resolver = getProcAddress;
        generation++;
    }
}

/// <summary>Whether the library has a symbol. Calling a function that it lacks throws EntryPointNotFoundException.</summary>
public static bool Has(string symbol) => Find(__OWN_NAME__, symbol) != 0;

/// <summary>A symbol's address, valid until the next call of Load.</summary>
internal struct Slot
{
    internal nint Address;
    internal volatile int Generation;
}

internal static nint Symbol(ref Slot slot, string library, string symbol)
{
    if (slot.Generation == generation) return slot.Address;
    lock (gate)
    {
        slot.Address = Variable(library, symbol);
        slot.Generation = generation;
        return slot.Address;
    }
}

internal static nint Variable(string library, string symbol)
{
    nint address = Find(library, symbol);
    return address != 0 ? address : throw new global::System.EntryPointNotFoundException($"The library has no symbol '{symbol}'.");
}

private static nint Find(string library, string symbol) =>
    resolver is { } find && (__IS_OWN__)
        ? find(symbol)
        : Export(opened.GetOrAdd(library, Open), symbol);

/// <summary>The first that loads, of names that are set apart by bars.</summary>
private static nint Open(string names)
{
    string failures = "";
    foreach (string name in names.Split('|'))
    {
        try
        {
            return name == "__Internal"
                ? global::System.Runtime.InteropServices.NativeLibrary.GetMainProgramHandle()
                : global::System.Runtime.InteropServices.NativeLibrary.Load(name, typeof(__LIBRARY__).Assembly, null);
        }
        catch (global::System.DllNotFoundException error) when (name != names)
        {
            failures += error.Message + "\n";
        }
    }
    throw new global::System.DllNotFoundException(failures);
}

private static nint Export(nint handle, string symbol)
{
    bool windows = global::System.Runtime.InteropServices.RuntimeInformation.IsOSPlatform(global::System.Runtime.InteropServices.OSPlatform.Windows);
    if (windows && symbol.Length > 1 && symbol[0] == '#') return GetProcAddress(handle, int.Parse(symbol.Substring(1)));
    if (global::System.Runtime.InteropServices.NativeLibrary.TryGetExport(handle, symbol, out nint address)) return address;
    // On 32-bit Windows, a stdcall function may be exported with the size of its arguments.
    for (int size = 0; windows && global::System.IntPtr.Size == 4 && size <= 1024; size += 4)
        if (global::System.Runtime.InteropServices.NativeLibrary.TryGetExport(handle, $"_{symbol}@{size}", out address)) return address;
    return 0;
}

[global::System.Runtime.InteropServices.DllImport("kernel32", ExactSpelling = true)]
private static extern nint GetProcAddress(nint module, nint ordinal);
