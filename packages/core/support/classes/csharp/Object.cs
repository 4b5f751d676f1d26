/// <summary>A C++ object. Disposing it deletes the object if managed code owns it, and ends its use in any case.</summary>
#if NET
[global::System.Diagnostics.CodeAnalysis.DynamicallyAccessedMembers(
    global::System.Diagnostics.CodeAnalysis.DynamicallyAccessedMemberTypes.PublicMethods | global::System.Diagnostics.CodeAnalysis.DynamicallyAccessedMemberTypes.NonPublicMethods)]
#endif
__ACCESS__ abstract class __OBJECT__ : global::System.IDisposable
{
    internal readonly __HANDLE__ CppState;

    internal __OBJECT__(global::System.Type family) => CppState = new __HANDLE__(family);

    /// <summary>Whether it, or the object that it was borrowed from or points into, has been disposed or given to C++.</summary>
    public bool IsDisposed => CppState.IsDisposed;

    /// <summary>The address of the C++ object, for the raw layer.</summary>
    public nint NativeAddress => IsDisposed ? throw CppState.Disposed() : CppState.At(int.MaxValue);

    /// <summary>Deletes an owned object, as soon as no call and no shared_ptr uses it.</summary>
    public virtual void Dispose() => CppState.Dispose();

    /// <summary>Whether both stand for the same C++ object.</summary>
    public override bool Equals(object? other) =>
        other is __OBJECT__ that && CppState.Family == that.CppState.Family && CppState.At(0) == that.CppState.At(0);

    /// <inheritdoc/>
    public override int GetHashCode() => CppState.At(0).GetHashCode();
}

/// <summary>An exception that C++ code threw.</summary>
__ACCESS__ sealed class __EXCEPTION__ : global::System.Exception
{
    internal __EXCEPTION__(string nativeType, string message) : base(message) => NativeType = nativeType;

    /// <summary>The nearest standard type, such as <c>std::out_of_range</c>. Empty if it has none.</summary>
    public string NativeType { get; }

    /// <summary>Gets what an override or delegate throws when no managed caller is waiting. Without a handler, that ends the process.</summary>
    public static event global::System.Action<global::System.Exception>? Unhandled;

    internal static void Report(global::System.Exception error) => __RUNTIME__.Escapes.Report(error, Unhandled, true);
}

/// <summary>Selects the constructor that makes no C++ object.</summary>
internal readonly struct __BLANK__
{
}
