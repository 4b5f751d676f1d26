using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

/// <summary>Describes compiled bindings in the words that the oracle uses for the C compiler's answers.</summary>
internal static class Reporter
{
    private const ulong Pattern = 0xA5C396E17B2D4F19;
    private const BindingFlags AnyStatic = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    public static string Describe(string kind, Type type, string member) => kind switch
    {
        "size" => $"{Runtime.SizeOf(type)}",
        "field" => Position(new Place(0, type).Field(member), 0),
        "flexible" => Flexible(Place.Allocate(type), member),
        "bitfield" => Bitfield(type, member),
        "constant" => Constant(type, member),
        "function" => Signature(Method(type, member)),
        "variable" => Variable(Getter(type, member).ReturnType),
        "link" => Link(Method(type, member)),
        _ => throw new ArgumentException(kind),
    };

    private static MethodInfo Method(Type type, string name) => type.GetMethod(name, AnyStatic) ?? throw new MissingMethodException(type.Name, name);

    /// <summary>What C# makes a property may be a function in F#, or a generic value.</summary>
    private static MethodInfo Getter(Type type, string name)
    {
        var getter = type.GetProperty(name, AnyStatic)?.GetMethod ?? Method(type, name);
        return getter.IsGenericMethodDefinition ? getter.MakeGenericMethod(typeof(object)) : getter;
    }

    private static string Shape(Type type)
    {
        if (type == typeof(void)) return "void";
        var place = new Place(0, type);
        if (place.IsInteger) return $"int{place.Size}";
        if (place.IsFloat) return $"float{place.Size}";
        if (type.GetMethod("get_Item") is null && !type.IsDefined(typeof(InlineArrayAttribute))) return $"record{place.Size}";
        var element = Place.Allocate(type).Element(0);
        return $"{place.Size / element.Size}*{Shape(element.Type)}";
    }

    private static string Position(Place member, nint start) => $"offset {member.Address - start} size {member.Size} {Shape(member.Type)}";

    private static string Flexible(Place record, string name) => Position(record.Get(name).Target, record.Address);

    private static string Bitfield(Type type, string name)
    {
        (string Bytes, Int128 Read) Store(Int128 value, byte background)
        {
            var record = Place.Allocate(type, background);
            record.Set(name, value);
            var changed = record.Bytes.ToArray().Select((each, offset) => each == background ? null : $"{offset}:{each ^ background:x}");
            var read = record.Get(name);
            return (string.Join(",", changed.OfType<string>()), read.Type.IsEnum ? read.Integer & uint.MaxValue : read.Integer);
        }
        var (ones, zero, pattern) = (Store(-1, 0), Store(0, 0xff), Store(Pattern, 0));
        return $"-1 sets {ones.Bytes} reads {ones.Read}, 0 clears {zero.Bytes}, pattern sets {pattern.Bytes} reads {pattern.Read}";
    }

    private static string Constant(Type type, string name)
    {
        if (type.GetField(name, AnyStatic) is { IsLiteral: true } literal) return Value(literal.GetRawConstantValue());
        var getter = Getter(type, name);
        return new Place(0, getter.ReturnType).IsInteger ? $"{Runtime.Call(getter).Integer}" : Value(getter.Invoke(null, null));
    }

    private static string Value(object? value) => value switch
    {
        string text => Value(Encoding.UTF8.GetBytes(text)),
        byte[] bytes => $"text {Convert.ToHexString(bytes).ToLowerInvariant()}",
        float single => Value((double)single),
        double real => double.IsNaN(real) ? "float nan" : $"float {BitConverter.DoubleToUInt64Bits(real):x}",
        bool truth => truth ? "1" : "0",
        _ => $"{value}",
    };

    private static string Signature(MethodInfo method) =>
        string.Join(" ", method.GetParameters().Select(each => each.ParameterType).Prepend(method.ReturnType).Select(Shape));

    private static string Variable(Type type) => type.IsByRef ? Shape(type.GetElementType()!) : "address";

    /// <summary>Loads the library, finds the symbol and builds the call stub, as the first call would.</summary>
    private static string Link(MethodInfo method)
    {
        Marshal.Prelink(method);
        return $"linked {method.GetCustomAttribute<DllImportAttribute>()?.EntryPoint}";
    }
}
