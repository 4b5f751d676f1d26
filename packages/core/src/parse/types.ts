// clang's types -> the model's. Each is read once, and only when something bound uses it.
import { TARGETS } from '../base/targets.js'
import { CallingConvention, CursorKind, TypeKind } from '../clang/kinds.js'
import type { Cursor, Type } from '../clang/library.js'
import {
  resolve,
  type IntegerName,
  type NativeConvention,
  type NativeType,
  type Parameter,
  type Signature,
} from '../model/types.js'
import { readEnumType } from './enums.js'
import { MAX_NESTING, noteDepth, refuseNesting } from './nesting.js'
import type { Reader } from './reader.js'
import { readRecordType } from './records.js'

const INTEGERS: Record<number, [IntegerName, signed: boolean] | undefined> = {
  [TypeKind.CharSigned]: ['char', true],
  [TypeKind.CharUnsigned]: ['char', false],
  [TypeKind.SChar]: ['signed char', true],
  [TypeKind.UChar]: ['unsigned char', false],
  [TypeKind.Short]: ['short', true],
  [TypeKind.UShort]: ['unsigned short', false],
  [TypeKind.Int]: ['int', true],
  [TypeKind.UInt]: ['unsigned int', false],
  [TypeKind.Long]: ['long', true],
  [TypeKind.ULong]: ['unsigned long', false],
  [TypeKind.LongLong]: ['long long', true],
  [TypeKind.ULongLong]: ['unsigned long long', false],
  [TypeKind.WChar]: ['wchar_t', false],
  [TypeKind.Char16]: ['char16_t', false],
  [TypeKind.Char32]: ['char32_t', false],
}

const CONVENTIONS: Record<number, NativeConvention | undefined> = {
  [CallingConvention.C]: 'cdecl',
  [CallingConvention.StdCall]: 'stdcall',
  [CallingConvention.ThisCall]: 'thiscall',
}

export function spellType(reader: Reader, type: Type): string {
  let spelling = reader.spellings.get(type.data0)
  if (spelling === undefined) {
    // clang names an unnamed type by its absolute path.
    spelling = reader.clang
      .typeSpelling(type)
      .replace(/\((?:unnamed|anonymous)[^()]* at .*?:\d+:\d+\)/g, '(unnamed)')
    reader.spellings.set(type.data0, spelling)
  }
  return spelling
}

function extent({ clang }: Reader, type: Type): { size: number; align: number } {
  return { size: Math.max(0, Number(clang.sizeOf(type))), align: Math.max(1, Number(clang.alignOf(type))) }
}

function storage(reader: Reader, type: Type, element?: Type): NativeType {
  const spelling = spellType(reader, type)
  return { kind: 'storage', spelling, ...extent(reader, type), element: element && readType(reader, element) }
}

function isConst({ clang }: Reader, type: Type): boolean {
  return clang.isConst(clang.canonical(type)) !== 0
}

function readTypedef(reader: Reader, type: Type): NativeType {
  const { clang } = reader
  const declaration = clang.declarationOf(type)
  const name = clang.spelling(declaration)
  if (name === 'va_list' || name === '__builtin_va_list') return { kind: 'va_list', ...extent(reader, type) }
  const to = readDeclaredType(reader, declaration, clang.typedefTarget(declaration), { id: '', field: name })
  const callable = (to.kind === 'pointer' ? to.to : to).kind === 'function'
  const source = callable ? reader.markedSourceOf(reader.unit.position(declaration)) : undefined
  return source ? { kind: 'typedef', name, to, source } : { kind: 'typedef', name, to }
}

/** For sugar that libclang cannot take apart: `typeof`, `decltype`, a using-declaration, a template's name. */
function readSugar(reader: Reader, type: Type): NativeType {
  const { clang } = reader
  const canonical = clang.canonical(type)
  const declaration = clang.declarationOf(type)
  if (type.kind === TypeKind.Auto && declaration.kind === CursorKind.Typedef)
    return readType(reader, clang.typeOf(declaration))
  if (canonical.kind === TypeKind.FunctionProto)
    return { kind: 'function', signature: readSignature(reader, type) }
  const name = /^(?:const )?(?:std::|::)?(\w+_t|va_list)$/.exec(spellType(reader, type))?.[1]
  if (name === 'va_list') return { kind: 'va_list', ...extent(reader, type) }
  if (name === 'char8_t')
    return { kind: 'typedef', name, to: { kind: 'integer', name: 'unsigned char', size: 1, signed: false } }
  if (canonical.data0 === type.data0) return storage(reader, type)
  const to = readType(reader, canonical)
  return name ? { kind: 'typedef', name, to } : to
}

function convert(reader: Reader, type: Type): NativeType {
  const { clang } = reader
  const integer = INTEGERS[type.kind]
  if (integer) {
    const [name, signed] = integer
    const { os, architecture } = TARGETS[reader.collected.rid]
    const signedWide = name === 'wchar_t' && (os === 'macos' || (os === 'linux' && architecture === 'X64'))
    return { kind: 'integer', name, size: Number(clang.sizeOf(type)), signed: signed || signedWide }
  }
  switch (type.kind) {
    case TypeKind.Void:
      return { kind: 'void' }
    case TypeKind.Bool:
      return { kind: 'bool' }
    case TypeKind.Float:
      return { kind: 'float', size: 4 }
    case TypeKind.Double:
      return { kind: 'float', size: 8 }
    case TypeKind.LongDouble:
      return clang.sizeOf(type) === 8 ? { kind: 'float', size: 8 } : storage(reader, type)
    case TypeKind.NullPtr:
      return { kind: 'pointer', to: { kind: 'void' }, constant: false }
    case TypeKind.Pointer:
    case TypeKind.LValueReference:
    case TypeKind.RValueReference: {
      // MSVC's __ptr32 and __ptr64 give a pointer another width.
      if (type.kind === TypeKind.Pointer && clang.sizeOf(type) !== TARGETS[reader.collected.rid].pointerSize)
        return storage(reader, type)
      const pointee = clang.pointee(type)
      const reference =
        type.kind === TypeKind.Pointer
          ? undefined
          : type.kind === TypeKind.LValueReference
            ? 'lvalue'
            : 'rvalue'
      return { kind: 'pointer', to: readType(reader, pointee), constant: isConst(reader, pointee), reference }
    }
    case TypeKind.ConstantArray:
      return {
        kind: 'array',
        of: readType(reader, clang.element(type)),
        length: Number(clang.arrayLength(type)),
      }
    case TypeKind.IncompleteArray:
    case TypeKind.VariableArray:
      return { kind: 'array', of: readType(reader, clang.element(type)), length: null }
    case TypeKind.FunctionProto:
    case TypeKind.FunctionNoProto:
      return { kind: 'function', signature: readSignature(reader, type) }
    case TypeKind.Record:
      return readRecordType(reader, clang.declarationOf(type))
    case TypeKind.Enum:
      return readEnumType(reader, clang.declarationOf(type))
    case TypeKind.Typedef:
      return readTypedef(reader, type)
    case TypeKind.Elaborated:
      return readType(reader, clang.namedType(type))
    case TypeKind.Complex:
    case TypeKind.Vector:
    case TypeKind.ExtVector:
      return storage(reader, type, clang.element(type))
    case TypeKind.Atomic: {
      // An atomic scalar is laid out and passed as the scalar; an atomic struct may be larger or more aligned.
      const value = readType(reader, clang.atomicValue(type))
      return ['record', 'storage'].includes(resolve(value).kind) ? storage(reader, type) : value
    }
    default:
      return readSugar(reader, type)
  }
}

export function readType(reader: Reader, type: Type): NativeType {
  let read = reader.types.get(type.data0)
  if (!read) {
    if (++reader.depth > 2 * MAX_NESTING) refuseNesting(reader)
    read = convert(reader, type)
    reader.depth--
    noteDepth(reader, read)
    reader.types.set(type.data0, read)
  }
  return read
}

/** The type of a declaration, which unlike the type alone knows the names of a function pointer's parameters. */
export function readDeclaredType(
  reader: Reader,
  declaration: Cursor,
  type: Type,
  owner?: Reader['owner'],
): NativeType {
  const outer = reader.owner
  reader.owner = owner ?? outer
  const read = readType(reader, type)
  reader.owner = outer
  const callee = read.kind === 'pointer' ? read.to : read
  if (callee.kind !== 'function' || callee.signature.parameters.length === 0) return read
  const cursors = reader.unit.children(declaration).filter((child) => child.kind === CursorKind.Parameter)
  if (cursors.length !== callee.signature.parameters.length) return read
  const parameters = cursors.map((cursor) => readParameter(reader, reader.clang.typeOf(cursor), cursor))
  const named: NativeType = { kind: 'function', signature: { ...callee.signature, parameters } }
  return read.kind === 'pointer' ? { ...read, to: named } : named
}

function readParameter(reader: Reader, written: Type, cursor: Cursor | undefined): Parameter {
  const name = cursor ? reader.clang.spelling(cursor) : ''
  let type = cursor ? readDeclaredType(reader, cursor, written) : readType(reader, written)
  const resolved = resolve(type)
  if (resolved.kind === 'array') {
    type = {
      kind: 'pointer',
      to: resolved.of,
      constant: isConst(reader, written),
      arrayLength: resolved.length,
    }
  } else if (resolved.kind === 'function') {
    type = { kind: 'pointer', to: type, constant: false }
  } else if (resolved.kind === 'pointer' && cursor && reader.collected.nullability) {
    const mark = /_(Nonnull|Nullable)\s*\w*$/.exec(reader.unit.printed(cursor))?.[1]
    if (mark) type = withNullability(type, mark === 'Nonnull' ? 'nonnull' : 'nullable')
  }
  return { name, type, spelling: spellType(reader, written) }
}

export function withNullability(type: NativeType, nullability: 'nonnull' | 'nullable'): NativeType {
  if (type.kind === 'typedef') return { ...type, to: withNullability(type.to, nullability) }
  return type.kind === 'pointer' ? { ...type, nullability } : type
}

/** `declaration` is the function, if this is its type. */
export function readSignature(reader: Reader, type: Type, declaration?: Cursor): Signature {
  const { clang } = reader
  const result = clang.resultType(type)
  const parameters: Parameter[] = []
  for (let index = 0, count = clang.parameterCount(type); index < count; index++) {
    const argument = declaration && clang.argument(declaration, index)
    const cursor = argument?.kind === CursorKind.Parameter ? argument : undefined
    parameters.push(
      readParameter(reader, cursor ? clang.typeOf(cursor) : clang.parameterType(type, index), cursor),
    )
  }
  return {
    returns: readType(reader, result),
    returnSpelling: spellType(reader, result),
    parameters,
    // clang calls `int f()` variadic. C23 and every caller take it as `int f(void)`.
    variadic: clang.isVariadic(type) !== 0 && clang.canonical(type).kind === TypeKind.FunctionProto,
    convention: CONVENTIONS[clang.convention(type)] ?? 'other',
  }
}
