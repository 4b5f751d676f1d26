/// <summary>Throws InvalidOperationException if any layout differs from the native one on this platform.</summary>
public static void Verify()
{
    string[] mismatches = Run();
    if (mismatches.Length > 0) throw new global::System.InvalidOperationException(string.Join("\n", mismatches));
}

/// <summary>Describes each size or offset that differs from the native one on this platform.</summary>
public static string[] Run()
{
    int target = global::System.Array.IndexOf(new[] { __TARGETS__ }, true);
    if (target < 0) throw __PLATFORM__.Unsupported("LayoutChecks");
    __PLATFORM__.RequireLayouts();
    var mismatches = new global::System.Collections.Generic.List<string>();
    nint buffer = global::System.Runtime.InteropServices.Marshal.AllocHGlobal(__LARGEST__);
    CheckAll((what, actual, expected) =>
    {
        int native = expected[expected.Length > 1 ? target : 0];
        if (native >= 0 && actual != native) mismatches.Add($"The {what} is {actual}, but natively {native}.");
    }, (void*)buffer);
    global::System.Runtime.InteropServices.Marshal.FreeHGlobal(buffer);
    return mismatches.ToArray();
}
