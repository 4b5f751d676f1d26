// Names that no escape makes usable, by the kind of scope.

/** A type of one of these names would change what the built-in one means, in the bindings and in user code. */
export const RESERVED_TYPES = [
  ...['Native', 'Api', '_', 'nint', 'nuint', 'var', 'dynamic', 'unmanaged', 'notnull'],
  ...['sbyte', 'byte', 'int16', 'uint16', 'int', 'uint32', 'int64', 'uint64', 'nativeint', 'unativeint'],
  ...['float32', 'float', 'bool', 'char', 'string', 'unit', 'obj', 'nativeptr', 'voidptr', 'byref', 'inref'],
]

/** `Main` would compete with the program's entry point. */
export const RESERVED_MEMBERS = ['Native', 'Main']

export const RESERVED_ENUM_MEMBERS = ['value__']

/** F# reads a parameter of one of these names as a pattern to match. */
export const RESERVED_PARAMETERS = [
  '_',
  'None',
  'Some',
  'ValueNone',
  'ValueSome',
  'Ok',
  'Error',
  'Failure',
  'Lazy',
  'KeyValue',
  'Null',
  'NonNull',
]
