using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.InteropServices;

/// <summary>Makes the method that a user would write for a generated callback type. One is live at a time.</summary>
internal static unsafe class Callback
{
    private static readonly ModuleBuilder module = AssemblyBuilder.DefineDynamicAssembly(new("Callbacks"), AssemblyBuilderAccess.Run).DefineDynamicModule("Callbacks");
    private static Action<nint, nint>? handler;
    private static Delegate? keptAlive;
    private static int defined;

    public static nint ForFunctionPointer(Type pointer, Action<Place[], Place?> receive)
    {
        var attribute = new CustomAttributeBuilder(
            typeof(UnmanagedCallersOnlyAttribute).GetConstructor([])!,
            [],
            [typeof(UnmanagedCallersOnlyAttribute).GetField("CallConvs")!],
            [pointer.GetFunctionPointerCallingConventions()]);
        var plain = pointer.UnderlyingSystemType;
        return Define(plain.GetFunctionPointerReturnType(), plain.GetFunctionPointerParameterTypes(), receive, attribute).MethodHandle.GetFunctionPointer();
    }

    public static nint ForDelegate(Type type, Action<Place[], Place?> receive)
    {
        var invoke = type.GetMethod("Invoke")!;
        keptAlive = Define(invoke.ReturnType, Array.ConvertAll(invoke.GetParameters(), each => each.ParameterType), receive, null).CreateDelegate(type);
        return Marshal.GetFunctionPointerForDelegate(keptAlive);
    }

    private static void Dispatch(nint arguments, nint result) => handler!(arguments, result);

    private static MethodInfo Define(Type returns, Type[] parameters, Action<Place[], Place?> receive, CustomAttributeBuilder? attribute)
    {
        handler = (arguments, result) => receive(
            parameters.Select((type, index) => new Place(((nint*)arguments)[index], type)).ToArray(),
            returns == typeof(void) ? null : new Place(result, returns));

        var owner = module.DefineType($"Callback{defined++}", TypeAttributes.Public);
        var method = owner.DefineMethod("Run", MethodAttributes.Public | MethodAttributes.Static, Declarable(returns), Array.ConvertAll(parameters, Declarable));
        if (attribute is not null) method.SetCustomAttribute(attribute);
        EmitBody(method.GetILGenerator(), returns, parameters.Length);
        return owner.CreateType().GetMethod("Run")!;
    }

    /// <summary>Reflection cannot declare a function pointer, which is passed as any address is.</summary>
    private static Type Declarable(Type type) => type.IsFunctionPointer || type.GetElementType() is { IsFunctionPointer: true } ? typeof(nint) : type;

    private static void EmitBody(ILGenerator il, Type returns, int parameterCount)
    {
        var addresses = (nint)NativeMemory.Alloc((nuint)(sizeof(nint) * parameterCount));
        var result = il.DeclareLocal(returns == typeof(void) ? typeof(int) : Runtime.OnStack(returns));
        void Load(nint address)
        {
            il.Emit(OpCodes.Ldc_I8, (long)address);
            il.Emit(OpCodes.Conv_I);
        }
        for (short index = 0; index < parameterCount; index++)
        {
            Load(addresses + sizeof(nint) * index);
            il.Emit(OpCodes.Ldarga, index);
            il.Emit(OpCodes.Conv_U);
            il.Emit(OpCodes.Stind_I);
        }
        Load(addresses);
        il.Emit(OpCodes.Ldloca, result);
        il.Emit(OpCodes.Conv_U);
        Load((nint)(delegate*<nint, nint, void>)&Dispatch);
        il.EmitCalli(OpCodes.Calli, CallingConventions.Standard, typeof(void), [typeof(nint), typeof(nint)], null);
        if (returns != typeof(void)) il.Emit(OpCodes.Ldloc, result);
        il.Emit(OpCodes.Ret);
    }
}
