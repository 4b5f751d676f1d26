/// <summary>What managed code throws under native frames, which it must not unwind.</summary>
internal static class Escapes
{
    /// <summary>Keeps the first, for the caller that waits below those frames to throw again.</summary>
    internal static void Capture(ref ExceptionDispatchInfo? first, Exception error) =>
        Interlocked.CompareExchange(ref first, ExceptionDispatchInfo.Capture(error), null);

    /// <summary>For when no caller waits. Without a handler it is printed, or ends the process if it is fatal.</summary>
    internal static void Report(Exception error, Action<Exception>? handler, bool fatal)
    {
        try
        {
            if (handler is not null) handler(error);
            else if (fatal) End(error);
            else Console.Error.WriteLine($"Unhandled exception in a native callback. {error}");
        }
        catch (Exception second)
        {
            // The handler's own exception has nowhere to go either.
            if (fatal) End(second);
        }
    }

    private static void End(Exception error) => Environment.FailFast("A managed method that native code called threw, and no managed caller is waiting.", error);
}
