// Questions about a class together with its bases, on one target.
import type { Rid } from '../../base/targets.js'
import type { NativeMethod } from '../../model/classes.js'
import type { NativeRecord } from '../../model/declarations.js'
import { resolve, type NativeType } from '../../model/types.js'
import type { Context } from '../context.js'

export interface Subobject {
  record: NativeRecord
  /** From the class itself down to this base. */
  path: NativeRecord[]
  public: boolean
  virtual: boolean
  /** Set when the class holds a second, separate one. */
  repeated: boolean
}

/** The class and each of its bases once, derived ones first. */
export function subobjectsOf(context: Context, rid: Rid, root: NativeRecord): Subobject[] {
  const found = new Map<string, Subobject>()
  const visit = (record: NativeRecord, from: NativeRecord[], open: boolean, virtual: boolean): void => {
    const known = found.get(record.id)
    if (known) return void (known.repeated ||= !(known.virtual && virtual))
    const path = [...from, record]
    found.set(record.id, { record, path, public: open, virtual, repeated: false })
    for (const base of record.class?.bases ?? [])
      visit(context.record(rid, base.id), path, open && base.access === 'public', base.virtual)
  }
  visit(root, [], true, false)
  return [...found.values()]
}

export const methodsOf = (record: NativeRecord): NativeMethod[] => record.class?.methods ?? []

export const constructorsOf = (record: NativeRecord): NativeMethod[] =>
  methodsOf(record).filter(({ role }) => role === 'constructor')

/** The ids of the virtual functions that something in the hierarchy overrides. */
export const overriddenIn = (subobjects: Subobject[]): Set<string> =>
  new Set(subobjects.flatMap(({ record }) => methodsOf(record).flatMap(({ overrides }) => overrides)))

/** Whether a class that derives from it can call its destructor. */
export const hasUsableDestructor = (record: NativeRecord): boolean =>
  !methodsOf(record).some(
    ({ role, access, deleted }) => role === 'destructor' && (deleted || access === 'private'),
  )

export const hasVirtualDestructor = (context: Context, rid: Rid, root: NativeRecord): boolean =>
  subobjectsOf(context, rid, root).some(({ record }) =>
    methodsOf(record).some(({ role, virtual }) => role === 'destructor' && virtual),
  )

export const cleansUp = (subobjects: Subobject[]): boolean =>
  subobjects.some(({ record }) =>
    methodsOf(record).some(({ role, source }) => role === 'destructor' && !/=\s*default/.test(source)),
  )

/** Whether a plain `new` and `delete` compile, which a class's own allocation functions can prevent. */
export function allowsHeap(subobjects: Subobject[]): boolean {
  return ['operator new', 'operator delete'].every((operator) => {
    const nearest = subobjects
      .map(({ record }) => methodsOf(record).filter(({ name }) => name === operator))
      .find((declared) => declared.length > 0)
    const isUsual = ({ signature: { parameters }, optionalCount = 0 }: NativeMethod) =>
      parameters
        .slice(1, parameters.length - optionalCount)
        .every(
          ({ spelling }) =>
            operator === 'operator delete' && /\b(?:size_t|align_val_t|unsigned)\b/.test(spelling),
        )
    return !nearest || nearest.some((each) => isUsual(each) && !each.deleted && each.access === 'public')
  })
}

/** Whether a class that derives from it can construct it without arguments. */
export function hasDefaultConstructor(context: Context, rid: Rid, record: NativeRecord): boolean {
  if (record.class?.traits.defaultConstructible || record.scope[0] === 'std') return true
  const declared = constructorsOf(record)
  if (declared.length > 0) {
    return declared.some(
      ({ signature, optionalCount = 0, access, deleted }) =>
        signature.parameters.length === optionalCount && access !== 'private' && !deleted,
    )
  }
  const parts = [
    ...(record.class?.bases ?? []).map(({ id }): NativeType => ({ kind: 'record', id })),
    ...(record.layout?.fields ?? []).map(({ type }) => type),
  ].map(resolve)
  return parts.every((part) =>
    part.kind === 'record'
      ? hasDefaultConstructor(context, rid, context.record(rid, part.id))
      : !(part.kind === 'pointer' && part.reference),
  )
}

/** Whether `test` holds for the type of anything that the record contains by value. */
function contains(
  context: Context,
  rid: Rid,
  record: NativeRecord,
  test: (type: NativeType) => boolean,
): boolean {
  const check = (type: NativeType): boolean => {
    const resolved = resolve(type)
    if (resolved.kind === 'array') return check(resolved.of)
    return (
      test(resolved) ||
      (resolved.kind === 'record' && contains(context, rid, context.record(rid, resolved.id), test))
    )
  }
  return (
    (record.layout?.fields ?? []).some(({ type }) => check(type)) ||
    (record.class?.bases ?? []).some(({ id }) => check({ kind: 'record', id }))
  )
}

/** Whether it has a pointer, and so may go on using memory that it was given. */
export const holdsPointers = (context: Context, rid: Rid, record: NativeRecord): boolean =>
  contains(
    context,
    rid,
    record,
    (type) =>
      type.kind === 'pointer' ||
      (type.kind === 'record' && /\bstd::(?:basic_string_view|span)</.test(type.id)),
  )

/** A standard container claims to be copyable whatever it holds, and so does a class that has one. */
export function copies(
  context: Context,
  rid: Rid,
  record: NativeRecord,
  how: 'copyable' | 'assignable',
): boolean {
  if (!record.class?.traits[how]) return false
  const own = methodsOf(record).some(({ role, name, signature, source }) => {
    const from = signature.parameters[0] && resolve(signature.parameters[0].type)
    const to = from?.kind === 'pointer' && from.reference === 'lvalue' ? resolve(from.to) : undefined
    const special = how === 'copyable' ? role === 'constructor' : name === 'operator='
    return special && to?.kind === 'record' && to.id === record.id && !/=\s*default/.test(source)
  })
  return (
    own ||
    !contains(context, rid, record, (type) => type.kind === 'record' && /\bstd::unique_ptr</.test(type.id))
  )
}
