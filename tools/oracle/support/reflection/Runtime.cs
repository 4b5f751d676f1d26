using System.Reflection;
using System.Reflection.Emit;

/// <summary>
/// Uses compiled bindings with the instructions that a compiler would emit. `Marshal` would report the
/// marshalled layout and `MethodInfo.Invoke` would copy arguments by rules of its own.
/// </summary>
internal static unsafe class Runtime
{
    private static readonly Dictionary<Type, (int Size, Dictionary<string, int> Offsets)> layouts = [];
    private static readonly Dictionary<MethodInfo, Action<nint, nint>> callers = [];

    /// <summary>The assemblies to examine. The C# bindings are part of this program; F#'s are a library.</summary>
    public static Assembly Bindings(string path) => path == "" ? typeof(Runtime).Assembly : Assembly.LoadFrom(Path.GetFullPath(path));

    /// <summary>What the evaluation stack holds for a type.</summary>
    public static Type OnStack(Type type) => type.IsPointer || type.IsFunctionPointer || type.IsByRef ? typeof(nint) : type;

    public static int SizeOf(Type type) => LayoutOf(OnStack(type)).Size;

    public static int OffsetOf(FieldInfo field) => LayoutOf(field.DeclaringType!).Offsets[field.Name];

    private static (int Size, Dictionary<string, int> Offsets) LayoutOf(Type type)
    {
        if (layouts.TryGetValue(type, out var known)) return known;
        var fields = type.GetFields(BindingFlags.Instance | BindingFlags.Public);
        var measure = Compile(il =>
        {
            il.Emit(OpCodes.Ldarg_1);
            il.Emit(OpCodes.Sizeof, type);
            il.Emit(OpCodes.Stind_I4);
            for (var index = 0; index < fields.Length; index++)
            {
                Offset(il, OpCodes.Ldarg_1, sizeof(int) * (index + 1));
                il.Emit(OpCodes.Ldarg_0);
                il.Emit(OpCodes.Ldflda, fields[index]);
                il.Emit(OpCodes.Ldarg_0);
                il.Emit(OpCodes.Sub);
                il.Emit(OpCodes.Conv_I4);
                il.Emit(OpCodes.Stind_I4);
            }
        });
        var figures = new int[fields.Length + 1];
        // Any readable address can stand for the struct, as only differences are taken.
        fixed (int* address = figures) measure((nint)address, (nint)address);
        return layouts[type] = (figures[0], fields.Zip(figures.Skip(1)).ToDictionary(each => each.First.Name, each => each.Second));
    }

    /// <summary>For an instance method, the first argument is the struct.</summary>
    public static Place Call(MethodInfo method, params Place[] arguments)
    {
        if (!callers.TryGetValue(method, out var caller)) caller = callers[method] = Compile(il => EmitCall(il, method));
        var result = Place.Allocate(method.ReturnType == typeof(void) ? typeof(byte) : method.ReturnType);
        fixed (nint* addresses = Array.ConvertAll(arguments, each => each.Address)) caller((nint)addresses, result.Address);
        return result;
    }

    private static void EmitCall(ILGenerator il, MethodInfo method)
    {
        var returns = method.ReturnType != typeof(void);
        var slot = 0;
        void LoadAddress()
        {
            Offset(il, OpCodes.Ldarg_0, sizeof(nint) * slot++);
            il.Emit(OpCodes.Ldind_I);
        }
        if (returns) il.Emit(OpCodes.Ldarg_1);
        if (!method.IsStatic) LoadAddress();
        foreach (var parameter in method.GetParameters())
        {
            LoadAddress();
            il.Emit(OpCodes.Ldobj, OnStack(parameter.ParameterType));
        }
        il.Emit(OpCodes.Call, method);
        if (returns) il.Emit(OpCodes.Stobj, OnStack(method.ReturnType));
    }

    private static void Offset(ILGenerator il, OpCode loadBase, int bytes)
    {
        il.Emit(loadBase);
        il.Emit(OpCodes.Ldc_I4, bytes);
        il.Emit(OpCodes.Add);
    }

    private static Action<nint, nint> Compile(Action<ILGenerator> body)
    {
        var method = new DynamicMethod("", typeof(void), [typeof(nint), typeof(nint)], typeof(Runtime).Module, skipVisibility: true);
        var il = method.GetILGenerator();
        body(il);
        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<Action<nint, nint>>();
    }
}
