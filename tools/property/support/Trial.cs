using System.Reflection;
using System.Runtime.InteropServices;

/// <summary>One call of one function, with every member set and read through the generated type.</summary>
internal sealed unsafe class Trial(Assembly bindings, Case trial)
{
    private const byte Noise = 0x5a;

    private readonly nint library = NativeLibrary.Load(trial.Library, bindings, null);
    private readonly List<string> problems = [];

    /// <summary>Returns what went wrong; empty if nothing did.</summary>
    public string Run()
    {
        try
        {
            var function = bindings.GetType(trial.Class, true)!.GetMethod(trial.Name) ?? throw new MissingMethodException(trial.Name);
            if (trial.Delegate is null) Call(function);
            else CallBack(function, trial.Delegate);
        }
        catch (Exception error)
        {
            problems.Add($"{error.GetType().Name}: {error.Message}");
        }
        problems.Add(new string(((delegate* unmanaged[Cdecl]<sbyte*>)NativeLibrary.GetExport(library, "verdict"))()));
        return string.Join("; ", problems.Where(each => each != "").Take(3));
    }

    private void Call(MethodInfo function)
    {
        var arguments = Array.ConvertAll(function.GetParameters(), each => Place.Allocate(each.ParameterType, Noise));
        foreach (var (value, argument) in trial.Parameters.Zip(arguments))
        {
            if (value.ByPointer) argument.Integer = Place.Allocate(Pointee(value, argument).Type, Noise).Address;
            Fill(value, value.ByPointer ? Pointee(value, argument) : argument, value.Seed);
        }
        var result = Runtime.Call(function, arguments);
        if (trial.Result is { } returned) Check("result", returned, result, returned.Seed);
        for (var index = 0; index < arguments.Length; index++)
        {
            var value = trial.Parameters[index];
            if (value.ByPointer) Check($"a{index}", value, Pointee(value, arguments[index]), value.Seed + 1);
        }
    }

    private void CallBack(MethodInfo function, string delegateName)
    {
        var parameter = function.GetParameters().Single();
        var calls = 0;
        void Receive(Place[] arguments, Place? result)
        {
            calls++;
            for (var index = 0; index < arguments.Length; index++)
            {
                var value = trial.Parameters[index];
                var place = value.ByPointer ? Pointee(value, arguments[index]) : arguments[index];
                Check($"a{index}", value, place, value.Seed);
                if (value.ByPointer) Fill(value, place, value.Seed + 1);
            }
            if (trial.Result is { } returned) Fill(returned, result!.Value, returned.Seed);
        }
        var pointer = Place.Allocate(parameter.ParameterType);
        pointer.Integer = parameter.ParameterType.IsFunctionPointer
            ? Callback.ForFunctionPointer(parameter.GetModifiedParameterType(), Receive)
            : Callback.ForDelegate(bindings.GetType(delegateName, true)!, Receive);
        Runtime.Call(function, pointer);
        if (calls != 1) problems.Add($"the callback ran {calls} times");
    }

    /// <summary>A pointer to a type whose width differs by target, such as `wchar_t`, is untyped.</summary>
    private Place Pointee(Value value, Place pointer)
    {
        if (pointer.Type.IsPointer && pointer.Type != typeof(void*)) return pointer.Target;
        if (value.Leaves is not [{ Path: "", Values: "either" }]) throw new InvalidOperationException("the pointer is untyped");
        var type = NativeSize(value) switch { 1 => typeof(byte), 2 => typeof(ushort), 4 => typeof(uint), _ => typeof(ulong) };
        return new Place((nint)pointer.Integer, type);
    }

    private int NativeSize(Value value) => ((delegate* unmanaged[Cdecl]<int, int>)NativeLibrary.GetExport(library, "size_of"))(value.View);

    private long[] Expected(Value value, int seed)
    {
        var expected = (delegate* unmanaged[Cdecl]<int, int, long*>)NativeLibrary.GetExport(library, "expected");
        return new Span<long>(expected(value.View, seed), value.Leaves.Length).ToArray();
    }

    /// <summary>Follows a path. If it ends in a bitfield, gives the struct and the property's name.</summary>
    private static (Place Place, string? Bitfield) Follow(Place place, string path)
    {
        foreach (var step in path.Split(['.', '[', ']'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (int.TryParse(step, out var index)) place = place.Element(index);
            else if (place.Type.GetField(step) is null) return (place, step);
            else place = place.Field(step);
        }
        return (place, null);
    }

    private void Fill(Value value, Place whole, int seed)
    {
        if (value.Leaves[0].Path != "" && whole.Size != NativeSize(value))
            problems.Add($"{whole.Type.Name} has size {whole.Size}, but {NativeSize(value)} in C");
        foreach (var (leaf, bits) in value.Leaves.Zip(Expected(value, seed)))
        {
            var (place, bitfield) = Follow(whole, leaf.Path);
            if (bitfield is not null) place.Set(bitfield, bits);
            else if (leaf.Values == "float") place.Float = BitConverter.Int64BitsToDouble(bits);
            else place.Integer = bits;
        }
    }

    private void Check(string name, Value value, Place whole, int seed)
    {
        foreach (var (leaf, wanted) in value.Leaves.Zip(Expected(value, seed)))
        {
            var (owner, bitfield) = Follow(whole, leaf.Path);
            var place = bitfield is null ? owner : owner.Get(bitfield);
            var got = leaf.Values == "float" ? BitConverter.DoubleToInt64Bits(place.Float) : (long)place.Integer;
            var ignored = leaf.Values is "either" or "address" ? 64 - 8 * place.Size : 0;
            if (got << ignored != wanted << ignored) problems.Add($".NET expected {wanted:x} in {name} {leaf.Path}, got {got:x}");
        }
    }
}
