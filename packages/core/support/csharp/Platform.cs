private static bool Is(global::System.Runtime.InteropServices.OSPlatform system, global::System.Runtime.InteropServices.Architecture architecture) =>
    global::System.Runtime.InteropServices.RuntimeInformation.IsOSPlatform(system) && global::System.Runtime.InteropServices.RuntimeInformation.ProcessArchitecture == architecture;

internal static global::System.PlatformNotSupportedException Unsupported(string name) =>
    new($"'{name}' is not available on this platform. The bindings were generated for __TARGETS__.");

private static global::System.PlatformNotSupportedException WrongLayouts(string compiledFor) =>
    new($"This assembly has the struct layouts of {compiledFor}. Build it with this platform's runtime identifier, one of __TARGETS__.");
