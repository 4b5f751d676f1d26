using System;
using System.Collections.Generic;
using System.Runtime.CompilerServices;

internal static class Expect
{
    private static int assertions;

    public static void Equal<T>(T expected, T actual, [CallerLineNumber] int line = 0)
    {
        assertions++;
        if (!EqualityComparer<T>.Default.Equals(expected, actual))
            throw new Exception($"line {line}: expected {expected}, got {actual}");
    }

    public static void True(bool condition, [CallerLineNumber] int line = 0) => Equal(true, condition, line);

    public static TException Throws<TException>(Action action, [CallerLineNumber] int line = 0)
        where TException : Exception
    {
        assertions++;
        try { action(); }
        catch (TException exception) { return exception; }
        throw new Exception($"line {line}: expected {typeof(TException).Name}");
    }

    public static void Case(string[] selected, string name, Action check)
    {
        if (Array.IndexOf(selected, name) < 0) return;
        assertions = 0;
        check();
        if (assertions == 0) throw new Exception($"{name} asserts nothing");
        Console.WriteLine($"passed {name}");
    }
}
