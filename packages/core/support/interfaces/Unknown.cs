/// <summary>One reference to a COM object. Dispose releases it; the garbage collector does not.</summary>
__VISIBILITY__ class __UNKNOWN__ : global::System.IDisposable
{
    private nint pointer;
    internal readonly global::System.Guid id;

    /// <summary>Holds no reference.</summary>
    public __UNKNOWN__() : this(0, IID) { }

    /// <summary>Takes over a reference that the caller owns.</summary>
    public __UNKNOWN__(nint pointer) : this(pointer, IID) { }

    internal __UNKNOWN__(nint pointer, global::System.Guid id)
    {
        this.pointer = pointer;
        this.id = id;
    }

    public static global::System.Guid IID { get; } = new("00000000-0000-0000-c000-000000000046");

    /// <summary>The interface pointer, which is valid until Dispose.</summary>
    public nint Pointer => pointer != 0 ? pointer : throw new global::System.ObjectDisposedException(GetType().Name);

    /// <summary>A new reference to the same object. Throws if the object lacks the interface.</summary>
    public T QueryInterface<T>() where T : __UNKNOWN__, new()
    {
        T result = new();
        __COM__.Check(__COM__.Query(Pointer, __COM__.IdOf(result), out result.pointer), "IUnknown::QueryInterface");
        return result;
    }

    /// <summary>A new reference to the same object, or null if the object lacks the interface.</summary>
    public T? TryQueryInterface<T>() where T : __UNKNOWN__, new()
    {
        T result = new();
        int status = __COM__.Query(Pointer, __COM__.IdOf(result), out result.pointer);
        if (status == __COM__.NoInterface) return null;
        __COM__.Check(status, "IUnknown::QueryInterface");
        return result;
    }

    /// <summary>Gives up the reference without releasing it.</summary>
    public nint Detach() => global::System.Threading.Interlocked.Exchange(ref pointer, (nint)0);

    public void Dispose() => __COM__.FreeInterface(Detach());

    internal static T? Take<T>(nint pointer) where T : __UNKNOWN__, new()
    {
        if (pointer == 0) return null;
        T result = new();
        result.pointer = pointer;
        return result;
    }
}

/// <summary>What the COM interfaces share.</summary>
__VISIBILITY__ static unsafe class __COM__
{
    internal const int NoInterface = unchecked((int)0x80004002);
    internal const int NullPointer = unchecked((int)0x80004003);
    private const int Failure = unchecked((int)0x80004005);

    /// <summary>Gets what an implementation throws from a method that has no HRESULT to report it with.</summary>
    public static global::System.Action<global::System.Exception> Unhandled { get; set; } = error => global::System.Console.Error.WriteLine(error);

    internal static void Check(int status, string name)
    {
        if (status < 0) throw new global::System.Runtime.InteropServices.COMException($"{name} failed with 0x{status:X8}.", status);
    }

    internal static int StatusOf(global::System.Exception error) => error.HResult < 0 ? error.HResult : Failure;

    internal static void Report(global::System.Exception error) => __RUNTIME__.Escapes.Report(error, Unhandled, false);

    internal static global::System.Guid IdOf(__UNKNOWN__ wrapper) =>
        wrapper.id != global::System.Guid.Empty ? wrapper.id : throw new global::System.NotSupportedException($"The headers give no IID for {wrapper.GetType().Name}.");

    internal static int Query(nint pointer, global::System.Guid iid, out nint result)
    {
        nint found = 0;
        int status = ((delegate* unmanaged[Stdcall]<nint, global::System.Guid*, nint*, int>)(*(void***)pointer)[0])(pointer, &iid, &found);
        result = status < 0 ? 0 : found;
        return status;
    }

    internal static nint ToInterface(__UNKNOWN__? wrapper) => wrapper is null ? 0 : wrapper.Pointer;

    internal static T? TakeInterface<T>(nint pointer) where T : __UNKNOWN__, new() => __UNKNOWN__.Take<T>(pointer);

    internal static T? FromInterface<T>(nint pointer) where T : __UNKNOWN__, new()
    {
        if (pointer != 0) ((delegate* unmanaged[Stdcall]<nint, uint>)(*(void***)pointer)[1])(pointer);
        return TakeInterface<T>(pointer);
    }

    internal static T FromRequested<T>(nint pointer) where T : __UNKNOWN__, new() =>
        FromInterface<T>(pointer) ?? throw new global::System.Runtime.InteropServices.COMException($"The call succeeded but gave no {typeof(T).Name}.", NullPointer);

    internal static void FreeInterface(nint pointer)
    {
        if (pointer != 0) ((delegate* unmanaged[Stdcall]<nint, uint>)(*(void***)pointer)[2])(pointer);
    }

    /// <summary>Takes the reference of what an implementation returns, for the native caller.</summary>
    internal static nint GiveInterface(__UNKNOWN__? wrapper)
    {
        nint pointer = ToInterface(wrapper);
        wrapper?.Detach();
        return pointer;
    }

    internal static nint GiveRequested(__UNKNOWN__? wrapper, global::System.Guid iid)
    {
        using (wrapper)
        {
            nint result = 0;
            Check(wrapper is null ? NoInterface : Query(wrapper.Pointer, iid, out result), "IUnknown::QueryInterface");
            return result;
        }
    }

    internal static int ToBool(bool value) => value ? 1 : 0;

    internal static bool FromBool(int value) => value != 0;

    internal static short ToVariantBool(bool value) => value ? (short)-1 : (short)0;

    internal static bool FromVariantBool(short value) => value != 0;

    internal static nint ToText(string? text, string name) =>
        text is null ? 0 : __RUNTIME__.Text.Allocate(__RUNTIME__.Text.WithoutNul(text, name), __RUNTIME__.Charset.Utf16, name, out _);

    internal static string? FromText(nint text) => text == 0 ? null : __RUNTIME__.Text.Read(text, __RUNTIME__.Charset.Utf16);

    internal static void FreeText(nint text) => __RUNTIME__.Blocks.Free(text);

    /// <summary>The exception's HRESULT is E_POINTER.</summary>
    internal static void Require(void* address)
    {
        if (address == null) throw new global::System.ArgumentNullException(nameof(address));
    }

    /// <summary>What a native caller's pointer points to.</summary>
    internal static ref T At<T>(void* address) where T : unmanaged
    {
        Require(address);
        return ref *(T*)address;
    }

    /// <summary>COM wants every out parameter to be zero after a failure.</summary>
    internal static void Clear<T>(void* address) where T : unmanaged
    {
        if (address != null) *(T*)address = default;
    }

    /// <summary>Hands a value to a native caller that wants it, and leaves behind what is to be freed.</summary>
    internal static void Swap<T>(void* address, ref T value) where T : unmanaged
    {
        if (address == null) return;
        T old = *(T*)address;
        *(T*)address = value;
        value = old;
    }
}
