// Constants: one type for all targets, and a value for each group that agrees.
import { isDeepStrictEqual } from 'node:util'
import { groupBy, isNonEmpty, mapAll, type NonEmpty } from '../base/collections.js'
import { reasons } from '../diagnostics/skips.js'
import type { NativeConstant } from '../model/declarations.js'
import { resolve } from '../model/types.js'
import type { Context } from './context.js'
import { ridsOf, type Merged, type OnTarget } from './merge.js'
import type {
  ConstantLiteral,
  IntegerPrimitive,
  ManagedType,
  PlannedConstant,
  StructLiteral,
} from './plan.js'
import { assignmentOf } from './records/default-value.js'
import { adoptType } from './types/adopt-type.js'
import { mapStored } from './types/map-type.js'
import {
  fixedInteger,
  integerOf,
  isAddress,
  isSigned,
  primitive,
  primitiveSize,
  wrap,
} from './types/primitives.js'
import { project, unify, widen } from './types/unify.js'

interface Typed {
  type: PlannedConstant['type']
  values: NonEmpty<OnTarget<ConstantLiteral | StructLiteral>>
}

function typeIntegers(
  types: NonEmpty<OnTarget<ManagedType>>,
  numbers: NonEmpty<OnTarget<bigint>>,
): Typed | undefined {
  const as = (type: ManagedType, integer: IntegerPrimitive): Typed => ({
    type,
    values: mapAll(numbers, ({ rid, value }) => ({
      rid,
      value: { kind: 'integer', value: String(wrap(value, integer, rid)) },
    })),
  })
  // CLong is a struct, so it cannot be a constant.
  const plain = mapAll(types, ({ rid, value }) => {
    const integer = integerOf(value)
    return {
      rid,
      value: integer?.startsWith('c')
        ? primitive(fixedInteger(primitiveSize(integer, rid), isSigned(integer)))
        : value,
    }
  })
  const shared = unify(plain)
  // A constant is never as wide as the platform by chance: only if its C type says so.
  const chance =
    shared &&
    !isAddress(shared) &&
    plain.every(({ value }) => !isAddress(value) && integerOf(value) !== integerOf(shared))
  const unified = chance ? undefined : shared
  const integer = unified && (isAddress(unified) ? 'nint' : integerOf(unified))
  // Where only the sign of the type differs, as for MSVC's enumerators, the same bits are the same constant.
  if (
    unified &&
    integer &&
    (unified.kind !== 'primitive' || numbers.some(({ rid, value }) => wrap(value, integer, rid) === value))
  ) {
    const typed = as(unified, integer)
    const exact = numbers.every(({ rid, value }) => wrap(value, integer, rid) === value)
    if (
      exact ||
      unified.kind !== 'primitive' ||
      new Set(typed.values.map(({ value }) => value.value)).size === 1
    )
      return typed
  }
  const size = Math.max(...plain.map(({ rid, value }) => primitiveSize(integerOf(value) ?? 'nint', rid)))
  const signed = plain.some(({ value }) => isSigned(integerOf(value) ?? 'nint'))
  const candidates = [fixedInteger(size, signed), fixedInteger(size, !signed), 'long', 'ulong'] as const
  const found = candidates.find((name) => numbers.every(({ rid, value }) => wrap(value, name, rid) === value))
  return found && as(primitive(found), found)
}

function typeStruct(context: Context, merged: Merged<NativeConstant>): Typed | undefined {
  const [first] = merged
  const type = mapStored(context, first.rid, first.value.type)
  // One body serves every platform, so the struct must have the same members on all.
  if (type?.kind !== 'record' || context.recordPlanNamed(type.name).shapes.length > 1) return undefined
  const values = merged.flatMap(({ rid, value: { value, type: native } }) => {
    if (value.kind !== 'struct' || !isDeepStrictEqual(mapStored(context, rid, native), type)) return []
    const assignments = value.scalars.flatMap((each) => assignmentOf(context, rid, type.name, each) ?? [])
    return assignments.length < value.scalars.length
      ? []
      : { rid, value: { kind: value.kind, value: value.value, assignments } }
  })
  return isNonEmpty(values) && values.length === merged.length ? { type, values } : undefined
}

function typeConstant(context: Context, merged: Merged<NativeConstant>): Typed | undefined {
  const { kind } = merged[0].value.value
  if (merged.some(({ value }) => value.value.kind !== kind)) return undefined
  const values = merged.flatMap(({ rid, value: { value } }) =>
    value.kind === 'struct' ? [] : { rid, value },
  )
  if (!isNonEmpty(values)) return typeStruct(context, merged)
  if (kind === 'string' || kind === 'bytes') return { type: { kind }, values }
  if (merged.every(({ value }) => resolve(value.type).kind === 'bool'))
    return { type: { kind: 'bool' }, values }
  const types = project(
    mapAll(merged, ({ rid, value }) => ({ rid, value: mapStored(context, rid, value.type) })),
    (type) => type,
  )
  if (!types) return undefined
  if (kind === 'integer')
    return typeIntegers(
      types,
      mapAll(values, ({ rid, value }) => ({ rid, value: BigInt(String(value.value)) })),
    )
  const type = widen(types)
  return type && { type, values }
}

/** Whether both languages can declare it as a compile-time constant. */
export function isLiteral({ type, values }: Pick<PlannedConstant, 'type' | 'values'>): boolean {
  if (values.length > 1 || ['bytes', 'pointer', 'callback', 'record'].includes(type.kind)) return false
  if (type.kind !== 'primitive' || (type.name !== 'nint' && type.name !== 'nuint')) return true
  const value = BigInt(String(values[0].value.value))
  return wrap(value, type.name, 'win-x86') === value
}

export function planConstant(context: Context, merged: Merged<NativeConstant>): void {
  const [{ value: constant }] = merged
  const typed = typeConstant(context, merged)
  const groups = typed ? [...groupBy(typed.values, ({ value }) => String(value.value)).values()] : []
  if (!typed || !isNonEmpty(groups))
    return context.skip(
      constant,
      'constant',
      constant.value.kind === 'struct' ? reasons.structValue() : reasons.differs(),
    )
  const values = mapAll(groups, (group) => ({ targets: ridsOf(group), value: group[0].value }))

  // F# takes any value of a module for a property.
  const name = context.members.claim(context.wantedName(constant), true)
  const { type } = typed
  const adopted =
    type.kind === 'bool' || type.kind === 'string' || type.kind === 'bytes'
      ? type
      : adoptType(context, type, `${name}_function`)
  context.output.constants.push({ ...context.describe(merged, name), type: adopted, values })
}
