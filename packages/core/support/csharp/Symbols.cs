private static readonly global::System.Collections.Concurrent.ConcurrentDictionary<string, nint> variables = new();

/// <summary>The address of an exported variable.</summary>
internal static nint Variable(string library, string symbol) =>
    variables.TryGetValue(symbol, out nint address)
        ? address
        : variables[symbol] = global::System.Runtime.InteropServices.NativeLibrary.GetExport(global::System.Runtime.InteropServices.NativeLibrary.Load(library, typeof(__LIBRARY__).Assembly, null), symbol);
