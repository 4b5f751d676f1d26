using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

/// <summary>A value of a generated type, in unmanaged memory.</summary>
internal readonly unsafe record struct Place(nint Address, Type Type)
{
    private const int CacheLine = 64;

    public int Size => Runtime.SizeOf(Type);

    public Span<byte> Bytes => new((void*)Address, Size);

    public bool IsAddress => Type.IsPointer || Type.IsFunctionPointer;

    public bool IsFloat => Type == typeof(float) || Type == typeof(double);

    public bool IsInteger => IsAddress || Type.IsEnum || (Type.IsPrimitive && !IsFloat) || Type.Name is "CLong" or "CULong";

    private bool IsSigned => (Type.IsEnum ? Enum.GetUnderlyingType(Type) : Type).Name is "SByte" or "Int16" or "Int32" or "Int64" or "IntPtr" or "CLong";

    /// <summary>The programs that use this are short-lived, so nothing is freed.</summary>
    public static Place Allocate(Type type, byte filling = 0)
    {
        var place = new Place((nint)NativeMemory.AlignedAlloc((nuint)Runtime.SizeOf(type), CacheLine), type);
        place.Bytes.Fill(filling);
        return place;
    }

    /// <summary>Written values keep their low bits.</summary>
    public Int128 Integer
    {
        get
        {
            if (!IsInteger) throw new InvalidOperationException($"{Type} is not an integer");
            Int128 bits = 0;
            Bytes.CopyTo(new Span<byte>(&bits, Size));
            var unused = 128 - 8 * Size;
            return IsSigned ? bits << unused >> unused : bits;
        }
        set
        {
            if (!IsInteger) throw new InvalidOperationException($"{Type} is not an integer");
            if (Type == typeof(bool)) value &= 1;
            new Span<byte>(&value, Size).CopyTo(Bytes);
        }
    }

    public double Float
    {
        get => Type == typeof(float) ? MemoryMarshal.Read<float>(Bytes) : IsFloat ? MemoryMarshal.Read<double>(Bytes) : throw NotFloat();
        set
        {
            if (!IsFloat) throw NotFloat();
            (Type == typeof(float) ? BitConverter.GetBytes((float)value) : BitConverter.GetBytes(value)).CopyTo(Bytes);
        }
    }

    private InvalidOperationException NotFloat() => new($"{Type} is not floating-point");

    public Place Target => new(Unsafe.ReadUnaligned<nint>((void*)Address), Type.GetElementType() ?? throw new InvalidOperationException($"{Type} is not a pointer"));

    public Place Field(string name)
    {
        var field = Type.GetField(name) ?? throw new MissingFieldException(Type.Name, name);
        return new Place(Address + Runtime.OffsetOf(field), field.FieldType);
    }

    public Place Element(int index)
    {
        if (Type.GetMethod("get_Item") is { } indexer)
        {
            var position = Allocate(typeof(int));
            position.Integer = index;
            return Runtime.Call(indexer, this, position).Target;
        }
        // C# indexes an inline array itself, from its one field.
        var first = new Place(Address, Type.GetFields(BindingFlags.Instance | BindingFlags.NonPublic).Single().FieldType);
        if (index >= Type.GetCustomAttribute<InlineArrayAttribute>()?.Length) throw new IndexOutOfRangeException();
        return first with { Address = Address + index * first.Size };
    }

    public PropertyInfo Property(string name) => Type.GetProperty(name) ?? throw new MissingMemberException(Type.Name, name);

    public Place Get(string property) => Runtime.Call(Property(property).GetMethod!, this);

    public void Set(string property, Int128 value)
    {
        var argument = Allocate(Property(property).PropertyType);
        argument.Integer = value;
        Runtime.Call(Property(property).SetMethod!, this, argument);
    }
}
