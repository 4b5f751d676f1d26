// Finds the types that are handles, and the functions that release them.
import { unique } from '../../base/collections.js'
import { TARGETS } from '../../base/targets.js'
import { typedefNames } from '../../model/types.js'
import type { ManagedType, PlannedRecord } from '../plan.js'
import { integerOf, primitive, primitiveSize, wrap } from '../types/primitives.js'
import type { Notes } from './annotations.js'
import type { ApiHandle } from './api-plan.js'
import { upperFirst } from './names.js'
import { listOf, type RawFunction, type Scope } from './scope.js'
import { isInteger, isVoid, pointeeOf, type Slot, type Typed } from './slot.js'

interface Identity {
  key: string
  names: string[]
  storage: ManagedType
  /** Whether it is a handle without being told. */
  opaque: boolean
  record?: PlannedRecord
}

/** Typedefs of `void *` that only mean memory. */
const MEMORY = /void|ptr|pointer|data|buf|addr|func|proc|^_*caddr_t$/i

const isMarked = (notes: Notes) => notes.peek('handle') ?? (notes.peek('release') ? true : undefined)

/** Nobody but the library can make one: it has no layout, `DECLARE_HANDLE`'s, or one of no fixed size. */
function isOpaque({ variants: [first] }: PlannedRecord): boolean {
  if (!first) return true
  const { members } = first
  return (
    members.some(({ kind }) => kind === 'flexible') || members.every((each) => each.nativeName === 'unused')
  )
}

function identifyHandle(scope: Scope, typed: Typed): Identity | undefined {
  const pointee = pointeeOf(typed)
  const own = typedefNames(typed.native)
  const record = pointee?.type.kind === 'record' ? scope.records.get(pointee.type.name) : undefined
  if (pointee && record) {
    if (scope.isClass(record)) return undefined
    const names = [...own, ...scope.namesOfType(pointee.native)]
    return { key: `record ${record.id}`, names, storage: primitive('nint'), opaque: isOpaque(record), record }
  }
  if (pointee ? !isVoid(pointee) : !isInteger(typed)) return undefined
  const names = [...own, ...(pointee ? typedefNames(pointee.native) : [])]
  const name = names.find((each) => isMarked(scope.notesOf([each])) !== undefined) ?? names[0]
  if (name === undefined) return undefined
  const storage = pointee ? primitive('nint') : typed.type
  return {
    key: `typedef ${name}`,
    names: [name],
    storage,
    opaque: pointee !== undefined && !MEMORY.test(name),
  }
}

export function handleOf(scope: Scope, typed: Typed): { handle: ApiHandle; annotated: boolean } | undefined {
  const identity = identifyHandle(scope, typed)
  return identity && scope.handles.get(identity.key)
}

/** The types in a signature that could be handles: each slot, what it points to, and those of its callbacks. */
function typesIn(slot: Slot): Typed[] {
  const chain: Typed[] = []
  for (let next: Typed | undefined = slot; next; next = pointeeOf(next)) chain.push(next)
  return [...chain, ...(slot.callback?.parameters.flatMap(typesIn) ?? [])]
}

/** Whether the function hands out a struct of the library's own, which a copy could not stand in for. */
function isFactory(scope: Scope, { result, parameters }: RawFunction, key: string): boolean {
  if (result.pointee?.pointer.constant !== false || result.pointee.pointer.reference) return false
  if (result.hasExtent || result.notes.peek('free')) return false
  return !parameters.some((slot) => identifyHandle(scope, slot)?.key === key)
}

/** The function that the header names to free a result. */
export function declaredFree(scope: Scope, { facts }: Slot): string | undefined {
  if (facts.free ?? !facts.allocator) return facts.free

  return scope.deallocators.get(facts.allocator ?? '') ?? (facts.allocator === 'malloc' ? 'free' : undefined)
}

function takesOnly(scope: Scope, { parameters: [only, ...rest] }: RawFunction, key: string): boolean {
  if (!only || rest.length > 0) return false
  const other = identifyHandle(scope, only)
  // `CloseHandle(HANDLE)` and `object_unref(void *)` serve many types.
  return (
    other?.key === key || (only.pointee ? isVoid(only.pointee) : !key.startsWith('record') && isInteger(only))
  )
}

function planRelease(scope: Scope, identity: Identity, notes: Notes, declared: string[]): RawFunction[] {
  const named = listOf(notes.get('release'))
  const integer = integerOf(identity.storage) ?? 'nint'
  if (
    named.length > 0 &&
    scope.context.targets.some((rid) => primitiveSize(integer, rid) > TARGETS[rid].pointerSize)
  )
    notes.misfit('release', 'a SafeHandle cannot hold it on a 32-bit target')
  return unique([...named, ...declared]).flatMap((name) => {
    const found = scope.find(name)
    if (found && takesOnly(scope, found, identity.key)) return [found]
    return named.includes(name)
      ? notes.misfit('release', `'${name}' is no bound function of that one handle`)
      : []
  })
}

function planHandle(scope: Scope, identity: Identity, notes: Notes, declared: string[]): ApiHandle {
  const { names, storage, record } = identity
  const nativeName = record?.nativeName ?? names[0] ?? ''
  const stem = scope
    .dotNetName(nativeName.replace(/(?<=.)_(?:[tTs]|struct_def|def)$/, ''))
    .replace(/Handle$/, '')
  const invalid =
    scope.constant(notes.get('invalid') ?? 0) ?? notes.misfit('invalid', 'it names no integer constant')
  const [release, ...others] = planRelease(scope, identity, notes, declared)
  const handle: ApiHandle = {
    name: scope.context.types.invent(upperFirst(notes.get('name') ?? `${stem || 'Native'}Handle`)),
    nativeName,
    docs: record?.docs && { summary: record.docs.summary, parameters: [] },
    storage,
    invalid: String(wrap(BigInt(invalid), integerOf(storage) ?? 'nint', 'linux-x64')),
    release: release?.callee,
    target: record?.variants.length ? { kind: 'record', name: record.name } : undefined,
  }
  for (const each of [release, ...others]) {
    const exclusive = each?.parameters[0] && identifyHandle(scope, each.parameters[0])?.key === identity.key
    if (each && exclusive && each === release) scope.absorbed.add(each.callee)
    else if (each && exclusive) scope.releasers.set(each.callee, handle)
  }
  return handle
}

export function planHandles(scope: Scope): void {
  const found = new Map<string, Identity & { frees: string[] }>()
  for (const each of scope.functions) {
    for (const typed of [each.result, ...each.parameters].flatMap(typesIn)) {
      const identity = identifyHandle(scope, typed)
      if (!identity) continue
      const entry = found.get(identity.key) ?? { ...identity, frees: [] }
      found.set(identity.key, entry)
      entry.names = unique([...entry.names, ...identity.names])
      if (typed !== each.result) continue
      entry.opaque ||= entry.record !== undefined && isFactory(scope, each, identity.key)
      if (!each.result.hasExtent) entry.frees.push(...listOf(declaredFree(scope, each.result)))
    }
  }
  for (const entry of found.values()) {
    const notes = scope.notesOf(entry.names)
    const marked = notes.get('handle') ?? isMarked(notes)
    if (marked ?? entry.opaque)
      scope.handles.set(entry.key, {
        handle: planHandle(scope, entry, notes, entry.frees),
        annotated: marked === true,
      })
  }
}
