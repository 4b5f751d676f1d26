// How F# spells the plan's names, types and values.
import { isFullName } from '../../plan/names/full-names.js'
import type {
  ConstantLiteral,
  IntegerPrimitive,
  ManagedType,
  Member,
  Plan,
  PlannedConstant,
  Primitive,
} from '../../plan/plan.js'
import { integerOf, isAddress } from '../../plan/types/primitives.js'
import { floatText, integerText, stringLiteral } from '../text.js'
import type { Writer } from '../writer.js'

const KEYWORDS = new Set(
  `_ abstract and as assert base begin class const default delegate do done downcast downto elif else end exception
  extern false finally fixed for fun function global if in inherit inline interface internal lazy let match member
  module mutable namespace new null of open or override private public rec return select sig static struct then to
  true try type upcast use val void when while with yield asr land lor lsl lsr lxor mod atomic break checked
  component constraint constructor continue eager fixed fori functor include method mixin object parallel params
  process protected pure sealed tailcall trait virtual volatile __LINE__ __SOURCE_FILE__ __SOURCE_DIRECTORY__`.split(
    /\s+/,
  ),
)

export const INTEROP = 'global.System.Runtime.InteropServices'
export const CORE = 'global.Microsoft.FSharp.Core'
/** Where `int`, `raise` and their kin live. A C function of such a name would hide them. */
export const OPERATORS = `${CORE}.Operators`
export const NATIVE_PTR = 'global.Microsoft.FSharp.NativeInterop.NativePtr'

const PRIMITIVES: Record<Primitive, [name: string, suffix: string]> = {
  sbyte: ['sbyte', 'y'],
  byte: ['byte', 'uy'],
  short: ['int16', 's'],
  ushort: ['uint16', 'us'],
  int: ['int', ''],
  uint: ['uint32', 'u'],
  long: ['int64', 'L'],
  ulong: ['uint64', 'UL'],
  nint: ['nativeint', 'n'],
  nuint: ['unativeint', 'un'],
  clong: [`${INTEROP}.CLong`, ''],
  culong: [`${INTEROP}.CULong`, ''],
  float: ['float32', 'f'],
  double: ['float', ''],
}

export function identifier(name: string): string {
  if (isFullName(name)) return `global.${name.split('.').map(identifier).join('.')}`
  return KEYWORDS.has(name) ? `\`\`${name}\`\`` : name
}
export const namespaceOf = (plan: Plan): string =>
  plan.settings.namespace.split('.').map(identifier).join('.')
export const primitiveName = (name: Primitive): string => PRIMITIVES[name][0]

/** `internal ` or nothing, to go before the name of a type or module. */
export const access = (plan: Plan): string => (plan.settings.visibility === 'internal' ? 'internal ' : '')

/** A generated type, from the root. */
export const rooted = (plan: Plan, name: string): string =>
  isFullName(name) ? identifier(name) : `global.${namespaceOf(plan)}.${identifier(name)}`

/** One of the generated helper types. */
export function helper(plan: Plan, name: keyof Plan['settings']['names']): string {
  return rooted(plan, plan.settings.names[name])
}

const isTypedPointer = (type: PlannedConstant['type']): boolean =>
  type.kind === 'pointer' && type.to.kind !== 'void'

/** `void *` and function pointers are `nativeint`, as `void*` is in an F# `extern`. */
export function typeName(type: PlannedConstant['type']): string {
  switch (type.kind) {
    case 'void':
      return 'unit'
    case 'bool':
    case 'string':
      return type.kind
    case 'bytes':
      return 'byte[]'
    case 'primitive':
      return primitiveName(type.name)
    case 'pointer':
      return isTypedPointer(type) ? `nativeptr<${typeName(type.to)}>` : 'nativeint'
    case 'callback':
      return 'nativeint'
    case 'record':
    case 'enum':
    case 'array':
      return identifier(type.name)
  }
}

/** In an `extern`, types are written as in C, but `**` would be read as an operator. */
export function externTypeName(type: ManagedType): string {
  if (type.kind === 'void') return 'void'
  if (type.kind !== 'pointer' || !isTypedPointer(type)) return typeName(type)
  return `${externTypeName(type.to)}${isTypedPointer(type.to) ? ' *' : '*'}`
}

const apply = (name: string, argument: string): string =>
  `${name} ${/^[\w.`]+$/.test(argument) ? argument : `(${argument})`}`

/** Converts between two scalar types as C would, keeping the low bits. */
export function convert(expression: string, from: ManagedType, to: ManagedType): string {
  if (typeName(from) === typeName(to)) return expression
  let value = expression
  if (isTypedPointer(from)) value = apply(`${NATIVE_PTR}.toNativeInt`, value)
  else if (from.kind === 'enum') value = apply(`${CORE}.LanguagePrimitives.EnumToValue`, value)
  else if (integerOf(from)?.startsWith('c')) value = `(${value}).Value`

  const cast = (name: Primitive) => apply(`${OPERATORS}.${primitiveName(name)}`, value)
  if (isTypedPointer(to) && to.kind === 'pointer')
    return apply(`${NATIVE_PTR}.ofNativeInt<${typeName(to.to)}>`, cast('nint'))
  if (isAddress(to)) return cast('nint')
  if (to.kind === 'enum') return enumValue(to, cast(to.underlying))
  if (to.kind !== 'primitive') return value
  return to.name.startsWith('c')
    ? `${typeName(to)}(${cast(to.name === 'clong' ? 'nint' : 'nuint')})`
    : cast(to.name)
}

function enumValue(type: ManagedType & { kind: 'enum' }, value: string): string {
  return apply(
    `${CORE}.LanguagePrimitives.EnumOfValue<${primitiveName(type.underlying)}, ${typeName(type)}>`,
    value,
  )
}

export function integerLiteral(value: string, type: IntegerPrimitive, hexadecimal = false): string {
  return integerText(value, hexadecimal) + PRIMITIVES[type][1]
}

export function literal(value: ConstantLiteral, type: PlannedConstant['type']): string {
  switch (value.kind) {
    case 'string':
      return stringLiteral(value.value)
    case 'bytes':
      return `[| ${value.value.map((each) => `${each}uy`).join('; ')} |]`
    case 'float': {
      const single = typeName(type) === 'float32'
      const special = { NaN: 'NaN', Infinity: 'PositiveInfinity', '-Infinity': 'NegativeInfinity' }[
        value.value
      ]
      return special
        ? `global.System.${single ? 'Single' : 'Double'}.${special}`
        : floatText(value.value, single) + (single ? 'f' : '')
    }
    case 'integer': {
      if (type.kind === 'bool') return String(value.value !== '0')
      if (type.kind === 'enum') return enumValue(type, integerLiteral(value.value, type.underlying))
      const address = integerLiteral(value.value, 'nint')
      if (type.kind === 'pointer' && isTypedPointer(type))
        return apply(`${NATIVE_PTR}.ofNativeInt<${typeName(type.to)}>`, address)
      return type.kind === 'primitive' ? integerLiteral(value.value, integerOf(type) ?? 'int') : address
    }
  }
}

export function attributesOf({ deprecated, platforms = [] }: Member): string[] {
  return [
    ...(deprecated === undefined
      ? []
      : [`global.System.Obsolete${deprecated ? `(${stringLiteral(deprecated)})` : ''}`]),
    ...platforms.map((os) => `global.System.Runtime.Versioning.SupportedOSPlatform("${os}")`),
  ]
}

export function writeAttributes(writer: Writer, member: Member): void {
  for (const attribute of attributesOf(member)) writer.line(`[<${attribute}>]`)
}
