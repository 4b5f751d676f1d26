// Names that no escape makes usable, by the kind of scope.

const OPERATORS = `AddressOf IntegerAddressOf Addition Subtraction Multiply Division UnaryNegation Equality Inequality LessThan
  GreaterThan LessThanOrEqual GreaterThanOrEqual BooleanOr BooleanAnd BitwiseOr BitwiseAnd LeftShift RightShift PipeRight`

/** F# looks these up by name where the code does not spell them: for an operator, and as the body of an `extern`. */
const IMPLICIT = ['failwith', ...OPERATORS.split(/\s+/).map((name) => `op_${name}`)]

/** A type of one of these names would change what the built-in one means, in the bindings and in user code. */
export const RESERVED_TYPES = [
  ...IMPLICIT,
  ...['Native', 'Api', '_', '_Elements', 'nint', 'nuint', 'var', 'dynamic', 'unmanaged', 'notnull'],
  ...['sbyte', 'byte', 'int16', 'uint16', 'int', 'uint32', 'int64', 'uint64', 'nativeint', 'unativeint'],
  ...['float32', 'float', 'bool', 'char', 'string', 'unit', 'obj', 'nativeptr', 'voidptr', 'byref', 'inref'],
]

/** `Main` would compete with the program's entry point. */
export const RESERVED_MEMBERS = [...IMPLICIT, 'Native', 'Main']

export const RESERVED_FIELDS = IMPLICIT

export const RESERVED_ENUM_MEMBERS = ['value__']

/** F# reads a parameter of one of these names as a pattern to match. */
export const RESERVED_PARAMETERS = [
  ...IMPLICIT,
  ...['Choice1Of2', 'Choice2Of2'],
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
