// How C# spells the plan's names, types and values.
import { isFullName } from '../../plan/names/full-names.js'
import type {
  ConstantLiteral,
  ManagedType,
  Member,
  Plan,
  PlannedConstant,
  Primitive,
} from '../../plan/plan.js'
import { integerOf, isAddress, typeKey } from '../../plan/types/primitives.js'
import { floatText, stringLiteral } from '../text.js'
import type { Writer } from '../writer.js'

const KEYWORDS = new Set(
  `abstract as base bool break byte case catch char checked class const continue decimal default delegate do double
  else enum event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is
  lock long namespace new null object operator out override params private protected public readonly ref return
  sbyte sealed short sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked
  unsafe ushort using virtual void volatile while __arglist __makeref __reftype __refvalue`.split(/\s+/),
)

/** Keywords only where a type could stand. */
const TYPE_KEYWORDS = new Set(
  'async await extension file global partial record required scoped union closed managed field'.split(' '),
)

export const INTEROP = 'global::System.Runtime.InteropServices'

export const identifier = (name: string): string => (KEYWORDS.has(name) ? `@${name}` : name)
export function typeIdentifier(name: string): string {
  if (isFullName(name)) return `global::${name.split('.').map(typeIdentifier).join('.')}`
  return TYPE_KEYWORDS.has(name) ? `@${name}` : identifier(name)
}
export const namespaceOf = (plan: Plan): string =>
  plan.settings.namespace.split('.').map(identifier).join('.')

/** A generated type, from the root. */
export const rooted = (plan: Plan, name: string): string =>
  isFullName(name) ? typeIdentifier(name) : `global::${namespaceOf(plan)}.${typeIdentifier(name)}`

/** One of the generated helper types. */
export function helper(plan: Plan, name: keyof Plan['settings']['names']): string {
  return rooted(plan, plan.settings.names[name])
}

function primitiveName(name: Primitive): string {
  return name === 'clong' ? `${INTEROP}.CLong` : name === 'culong' ? `${INTEROP}.CULong` : name
}

export function typeName(type: PlannedConstant['type']): string {
  switch (type.kind) {
    case 'void':
    case 'bool':
    case 'string':
      return type.kind
    case 'bytes':
      return 'byte[]'
    case 'primitive':
      return primitiveName(type.name)
    case 'pointer':
      return `${typeName(type.to)}*`
    case 'record':
    case 'enum':
    case 'array':
      return typeIdentifier(type.name)
    case 'callback':
      return functionPointer(
        type.convention,
        type.parameters.map((each) => each.type),
        type.returns,
      )
  }
}

export function functionPointer(convention: string, parameters: ManagedType[], returns: ManagedType): string {
  const modifier = convention.charAt(0) + convention.slice(1).toLowerCase()
  return `delegate* unmanaged[${modifier}]<${[...parameters, returns].map(typeName).join(', ')}>`
}

/** Converts between two scalar types as C would, keeping the low bits. */
export function convert(expression: string, from: ManagedType, to: ManagedType): string {
  if (typeKey(from) === typeKey(to)) return expression
  const isLong = (type: ManagedType) => integerOf(type)?.startsWith('c')
  let value = isLong(from) ? `${expression}.Value` : expression
  if (isAddress(from) !== isAddress(to)) value = `(nint)${value}`
  if (isLong(to))
    return `new ${typeName(to)}(unchecked((${integerOf(to) === 'clong' ? 'nint' : 'nuint'})${value}))`
  return `unchecked((${typeName(to)})${value})`
}

export function literal(value: ConstantLiteral, type: PlannedConstant['type']): string {
  switch (value.kind) {
    case 'string':
      return stringLiteral(value.value)
    case 'bytes':
      return `new byte[] { ${value.value.join(', ')} }`
    case 'float': {
      const name = typeName(type)
      const special = { NaN: 'NaN', Infinity: 'PositiveInfinity', '-Infinity': 'NegativeInfinity' }[
        value.value
      ]
      return special
        ? `${name}.${special}`
        : floatText(value.value, name === 'float') + (name === 'float' ? 'f' : '')
    }
    case 'integer': {
      const operand = value.value.startsWith('-') ? `(${value.value})` : value.value
      const wide = BigInt.asIntN(32, BigInt(value.value)) !== BigInt(value.value)
      if (type.kind === 'bool') return String(value.value !== '0')
      if (type.kind === 'enum') return `(${typeName(type)})${operand}`
      if (type.kind === 'pointer' || type.kind === 'callback') {
        return value.value === '0' ? 'null' : `unchecked((${typeName(type)})(nint)${operand})`
      }
      return wide && /^nu?int$/.test(typeName(type))
        ? `unchecked((${typeName(type)})${operand})`
        : value.value
    }
  }
}

export function writeAttributes(writer: Writer, plan: Plan, { deprecated, platforms = [] }: Member): void {
  if (deprecated !== undefined)
    writer.line(`[global::System.Obsolete${deprecated ? `(${stringLiteral(deprecated)})` : ''}]`)
  // netstandard2.0 does not have this attribute.
  if (plan.settings.framework === 'netstandard2.0') return
  for (const os of platforms) writer.line(`[global::System.Runtime.Versioning.SupportedOSPlatform("${os}")]`)
}
