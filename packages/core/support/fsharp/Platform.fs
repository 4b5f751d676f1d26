static member Unsupported(name: string) =
    global.System.PlatformNotSupportedException("'" + name + "' is not available on this platform. The bindings were generated for __TARGETS__.")

static member private WrongLayouts(compiledFor: string) =
    global.System.PlatformNotSupportedException("This assembly has the struct layouts of " + compiledFor + ". Build it with this platform's runtime identifier, one of __TARGETS__.")
