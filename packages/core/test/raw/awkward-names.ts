/** Legal in C, and a keyword, a well-known name, or a name of our own making in C# or F#. */
export const AWKWARD_NAMES = `
  abstract as base bool byte checked class decimal delegate event explicit false fixed foreach in interface internal is
  lock namespace new null object operator out override params private readonly ref sbyte sealed stackalloc string this
  throw true try uint ulong unchecked unsafe ushort using virtual add alias args async await dynamic field file get
  global init managed nameof nint notnull nuint partial record remove required scoped set unmanaged value var when where
  with yield and begin done downcast elif end exception fun function inherit lazy let match member mod module mutable not
  of open or rec select sig then to type upcast use val atomic component constraint include mixin parallel process
  pure trait int16 uint32 int64 uint64 nativeint unativeint float32 nativeptr voidptr byref inref unit obj list option
  array seq exn raise failwith ignore id box isNull None Some Ok Error ValueNone ValueSome Failure Lazy
  KeyValue Null NonNull Choice1Of2 Option Result List Array Seq Unchecked NativePtr LanguagePrimitives Operators Microsoft FSharp
  Struct Literal NoEquality Sealed RequireQualifiedAccess System Span ReadOnlySpan Unsafe Marshal MemoryMarshal Obsolete
  ObsoleteAttribute Flags CLong CULong DllImport StructLayout LayoutKind FieldOffset CallingConvention InlineArray
  Architecture OSPlatform Exception String Object Int32 IntPtr Double Math Func Action Encoding SafeHandle IDisposable
  Equals ToString GetType GetHashCode Finalize MemberwiseClone ReferenceEquals Dispose Invoke Item Length Value Handle
  Api Native Library Platform Bits LayoutChecks Main Zero Alignment AsSpan Name va_list ByteArray2 _ __ _bits0 _element
  _Checker _Elements element self index result arg0 check buffer variable p x get_x set_x value__ op_Addition a$b
`
  .trim()
  .split(/\s+/)
