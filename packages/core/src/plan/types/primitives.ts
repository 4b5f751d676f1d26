// .NET's primitive types on each target.
import { TARGETS, type Rid } from '../../base/targets.js'
import type { IntegerPrimitive, ManagedType, Primitive } from '../raw-plan.js'

export const VOID: ManagedType = { kind: 'void' }
export const VOID_POINTER: ManagedType = { kind: 'pointer', to: VOID }

const SIZES = {
  sbyte: 1,
  byte: 1,
  short: 2,
  ushort: 2,
  int: 4,
  uint: 4,
  long: 8,
  ulong: 8,
  float: 4,
  double: 8,
}
const interned = new Map<Primitive, ManagedType>()

export function primitive(name: Primitive): ManagedType {
  const type = interned.get(name) ?? { kind: 'primitive', name }
  interned.set(name, type)
  return type
}

export function primitiveSize(name: Primitive, rid: Rid): number {
  if (name === 'nint' || name === 'nuint') return TARGETS[rid].pointerSize
  return name === 'clong' || name === 'culong' ? TARGETS[rid].longSize : SIZES[name]
}

export function isSigned(name: IntegerPrimitive): boolean {
  return ['sbyte', 'short', 'int', 'long', 'nint', 'clong'].includes(name)
}

export function fixedInteger(size: number, signed: boolean): IntegerPrimitive {
  if (size === 1) return signed ? 'sbyte' : 'byte'
  const name = size === 2 ? 'short' : size === 4 ? 'int' : 'long'
  return signed ? name : `u${name}`
}

/** The integer type that a primitive is, or that an enum is stored as. */
export function integerOf(type: ManagedType): IntegerPrimitive | undefined {
  if (type.kind === 'enum') return type.underlying
  return type.kind === 'primitive' && type.name !== 'float' && type.name !== 'double' ? type.name : undefined
}

export const isAddress = (type: ManagedType): boolean => type.kind === 'pointer' || type.kind === 'callback'

/** The value with the same bits in the given type. */
export function wrap(value: bigint, name: IntegerPrimitive, rid: Rid): bigint {
  const bits = primitiveSize(name, rid) * 8
  return isSigned(name) ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value)
}

export function isSameType(a: ManagedType, b: ManagedType): boolean {
  if (a === b) return true
  if (a.kind === 'pointer') return b.kind === 'pointer' && isSameType(a.to, b.to)
  if (a.kind === 'record' || a.kind === 'enum') return b.kind === a.kind && b.name === a.name
  return typeKey(a) === typeKey(b)
}

/** The same for two types exactly when .NET takes them as one. */
export function typeKey(type: ManagedType): string {
  switch (type.kind) {
    case 'void':
      return 'void'
    case 'primitive':
      return type.name
    case 'record':
    case 'enum':
      return `${type.kind} ${type.name}`
    case 'pointer':
      return `${typeKey(type.to)}*`
    case 'array':
      return `${typeKey(type.of)}[${type.length}]`
    case 'callback':
      return `${type.convention}(${type.parameters.map((each) => typeKey(each.type)).join(', ')}) ${typeKey(type.returns)};`
  }
}
