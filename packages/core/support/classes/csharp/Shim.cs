/// <summary>Starts the calls into this library's shim, which must learn as the used one does that .NET has shut down.</summary>
internal static class __SHIM__
{
    static __SHIM__() => global::System.AppDomain.CurrentDomain.ProcessExit += (_, _) =>
    {
        try { __IMPORTS__.Exit(0); }
        catch (global::System.TypeLoadException) { }
    };

    public static __CALL__ Begin(int argumentCount) => __CALL__.Begin(argumentCount);
}
