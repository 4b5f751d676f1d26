// Finds one managed type that is right on several targets.
import { isNonEmpty, mapAll, type NonEmpty } from '../../base/collections.js'
import type { OnTarget } from '../merge.js'
import type { IntegerPrimitive, ManagedType } from '../plan.js'
import type { MappedSignature } from './map-type.js'
import {
  fixedInteger,
  integerOf,
  isAddress,
  isSigned,
  primitive,
  primitiveSize,
  isSameType,
  VOID_POINTER,
} from './primitives.js'

type Types = NonEmpty<OnTarget<ManagedType>>

/** Each item's part, if all have one. */
export function project<T, U>(
  items: NonEmpty<OnTarget<T>>,
  part: (value: T) => U | undefined,
): NonEmpty<OnTarget<U>> | undefined {
  const parts: OnTarget<U>[] = []
  for (const { rid, value } of items) {
    const found = part(value)
    if (found === undefined) return undefined
    parts.push({ rid, value: found })
  }
  return isNonEmpty(parts) ? parts : undefined
}

const asInteger = (type: ManagedType) => (isAddress(type) ? 'nint' : integerOf(type))

function unifyIntegers(
  integers: NonEmpty<OnTarget<IntegerPrimitive>>,
  passed: boolean,
): ManagedType | undefined {
  const signed = integers.every(({ value }) => isSigned(value))
  const size = primitiveSize(integers[0].value, integers[0].rid)
  // A narrow argument is extended to a register, so there its sign is part of the ABI.
  if (passed && size < 4 && !signed && integers.some(({ value }) => isSigned(value))) return undefined
  const native: IntegerPrimitive = signed ? 'nint' : 'nuint'
  const meantNative = integers.some(({ value }) => value === 'nint' || value === 'nuint')
  const candidates = [
    ...(meantNative ? [native] : []),
    fixedInteger(size, signed),
    native,
    signed ? 'clong' : 'culong',
  ] as const
  const found = candidates.find((name) =>
    integers.every(({ rid, value }) => primitiveSize(name, rid) === primitiveSize(value, rid)),
  )
  return found && primitive(found)
}

export function unifySignatures(
  signatures: NonEmpty<OnTarget<MappedSignature>>,
): MappedSignature | undefined {
  const first = signatures[0].value
  if (signatures.length === 1)
    return { convention: first.convention, returns: first.returns, parameters: first.parameters }
  if (signatures.some(({ value }) => value.parameters.length !== first.parameters.length)) return undefined
  const at = (part: (value: MappedSignature) => ManagedType | undefined) => {
    const types = project(signatures, part)
    return types && unify(types, true)
  }
  const returns = at((value) => value.returns)
  const parameters = first.parameters.flatMap((_, index) => at((value) => value.parameters[index]) ?? [])
  // Only win-x86 has more than one convention; the runtime ignores it elsewhere.
  const { convention } = signatures.find(({ rid }) => rid === 'win-x86')?.value ?? first
  return returns && parameters.length === first.parameters.length
    ? { convention, returns, parameters }
    : undefined
}

function unifyAddresses(types: Types): ManagedType {
  const [{ value: first }] = types
  const signatures = project(types, (type) =>
    type.kind === 'callback' ? { ...type, parameters: type.parameters.map((each) => each.type) } : undefined,
  )
  const signature = signatures && unifySignatures(signatures)
  if (signature && first.kind === 'callback') {
    const parameters = signature.parameters.map((type, index) => ({
      name: first.parameters[index]?.name ?? '',
      type,
    }))
    return { ...first, ...signature, parameters }
  }
  const pointees = project(types, (type) => (type.kind === 'pointer' ? type.to : undefined))
  const to = pointees && unify(pointees)
  return to ? { kind: 'pointer', to } : VOID_POINTER
}

/** `passed` is for an argument or a result. */
export function unify(types: Types, passed = false): ManagedType | undefined {
  const [{ value: first }] = types
  if (types.every(({ value }) => isSameType(value, first))) return first

  if (types.every(({ value }) => isAddress(value))) return unifyAddresses(types)
  const integers = project(types, asInteger)
  if (integers) return unifyIntegers(integers, passed)
  if (first.kind !== 'array') return undefined
  const elements = project(types, (type) =>
    type.kind === 'array' && type.length === first.length ? type.of : undefined,
  )
  const of = elements && unify(elements)
  return of && { ...first, of }
}

/** A type that can carry each target's, for a wrapper to convert from. */
export function widen(types: Types): ManagedType | undefined {
  const unified = unify(types, true)
  if (unified) return unified
  if (types.every(({ value }) => value.kind === 'primitive' && !integerOf(value))) return primitive('double')
  const integers = project(types, asInteger)
  if (!integers) return undefined
  const sized = mapAll(integers, ({ rid, value }) => ({
    size: primitiveSize(value, rid),
    signed: isSigned(value),
  }))
  const size = Math.max(...sized.map((each) => each.size))
  const signed = sized.every((each) => each.size < size || each.signed)
  if (
    types.some(({ value }) => isAddress(value)) &&
    integers.every(({ rid, value }) => primitiveSize(value, rid) <= primitiveSize('nint', rid))
  ) {
    return primitive('nint')
  }
  return primitive(fixedInteger(size, signed))
}
