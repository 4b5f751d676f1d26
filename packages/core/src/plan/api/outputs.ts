// What comes back from native code, as a result or through an out parameter, and who frees it.
import { integerOf, isAddress } from '../types/primitives.js'
import type { Content, Count, Free, Value } from './api-plan.js'
import { extentOf, type Call } from './call.js'
import { declaredFree, handleOf } from './handles.js'
import type { Scope } from './scope.js'
import { isVoid, pointeeOf, type Pointee, type Slot, type Typed } from './slot.js'
import { elementOf, encodingOf, isStorable, refuseType, scalarOf } from './values.js'

const SYSTEM_FREES = new Map<string, Free>([
  ['free', 'Free'],
  ['CoTaskMemFree', 'CoTaskMemFree'],
  ['LocalFree', 'LocalFree'],
])

function planFree(
  scope: Scope,
  slot: Slot,
  property: 'free' | 'freeEach',
  counted: boolean,
): Free | undefined {
  const declared = property === 'free' && slot.get('owned') !== false ? declaredFree(scope, slot) : undefined
  const name = slot.notes.get(property) ?? declared
  if (name === undefined) return undefined
  const found = scope.find(name)
  if (!found) return SYSTEM_FREES.get(name) ?? slot.misfit(property, `'${name}' is no bound function`)
  const [pointer, count, ...rest] = found.callee.parameters
  const takesCount = count === undefined || (counted && integerOf(count) !== undefined)
  if (!pointer || !isAddress(pointer) || !takesCount || rest.length > 0)
    slot.misfit(property, `'${name}' must take the pointer${counted ? ', and at most its count' : ' alone'}`)
  // One that takes only a `void *` is still needed for memory that Api hands out as an address.
  const taken = found.parameters[0]?.pointee
  if (taken && (count !== undefined || !isVoid(taken)) && !handleOf(scope, found.parameters[0] ?? taken))
    scope.absorbed.add(found.callee)
  return found.callee
}

/** Memory that is not `const` may be the caller's to free, so someone has to say. */
function requireOwner(slot: Slot, { pointer }: Pointee, free: Free | undefined): void {
  const owned = slot.get('owned')
  if (free && owned === false) slot.misfit('free', `'owned' is false`)
  if (free || owned === false || (owned === undefined && (pointer.constant || pointer.reference))) return
  if (owned) slot.misfit('owned', `nothing names the function that frees it, as 'free' would`)
  slot.staysRaw('gives memory that may need freeing', `'free', or 'owned: false'`)
}

function receiveHandle(
  slot: Slot,
  typed: Typed,
  value: Value & { kind: 'handle' },
  nullable: boolean,
): Value {
  const { handle } = value
  const owned = slot.get('owned') ?? (pointeeOf(typed)?.pointer.constant ? false : undefined)
  if (handle.release && owned === undefined)
    slot.staysRaw(`gives a ${handle.name} that may need releasing`, `'owned: true' or 'owned: false'`)
  if (!handle.release && slot.notes.peek('owned'))
    slot.misfit('owned', `the type '${handle.nativeName}' has no 'release' function`)
  return { ...value, nullable, owned: handle.release !== undefined && owned === true }
}

/** An element of a list of pointers, which is converted one by one. */
export function pointedElement(
  scope: Scope,
  slot: Slot,
  element: Typed,
  nullable: boolean,
): Value | undefined {
  const inner = pointeeOf(element)
  const encoding = inner && encodingOf(scope, slot, inner)
  if (encoding) return { kind: 'text', type: element.type, encoding, nullable }
  const found = handleOf(scope, element)
  const copied = inner && isStorable(scope, inner.type) && !isAddress(inner.type) && !found?.annotated
  return copied
    ? { kind: 'copy', type: element.type, of: inner.type, nullable }
    : scalarOf(scope, slot, element)
}

function receiveArray({ scope }: Call, slot: Slot, pointee: Pointee, count: Count): Content {
  const converted = isAddress(pointee.type) || handleOf(scope, pointee)
  let element = converted
    ? pointedElement(scope, slot, pointee, slot.notes.get('optional') ?? false)
    : elementOf(scope, slot, pointee)
  if (!element) refuseType(scope, slot)
  if (element.kind === 'handle' && element.handle.release) {
    // Here `owned` speaks of the handles, and `free` of the list.
    element = receiveHandle(slot, pointee, element, false)
    return { kind: 'array', element, count, free: planFree(scope, slot, 'free', true) }
  }
  const free = planFree(scope, slot, 'free', true)
  const freeEach = converted ? planFree(scope, slot, 'freeEach', false) : undefined
  if (!freeEach) requireOwner(slot, pointee, free)
  return { kind: 'array', element, count, free, freeEach }
}

/** How a value of type `typed` reaches the caller. `checked` is true when NULL has thrown by then. */
export function receive(call: Call, slot: Slot, typed: Typed, checked: boolean): Content {
  const { scope } = call
  const pointee = pointeeOf(typed)
  const extent = pointee && extentOf(slot)
  const scalar = scalarOf(scope, slot, typed)
  const copiedOut = slot.notes.peek('free') && scalar?.kind === 'handle' && scalar.handle.target
  if (scalar?.kind === 'handle' && !extent && !copiedOut) {
    const nullable = slot.get('optional') ?? slot === call.raw.result
    return { kind: 'value', value: receiveHandle(slot, typed, scalar, nullable && !checked) }
  }
  if (!pointee) return { kind: 'value', value: scalar ?? refuseType(scope, slot) }

  const { type } = typed
  const encoding = encodingOf(scope, slot, pointee)
  const count = extent && call.count(slot, extent)
  if (count && !encoding) return receiveArray(call, slot, pointee, count)
  if (scalar?.kind === 'address' && !encoding) return { kind: 'value', value: scalar }

  const single = pointee.type.kind === 'record' || pointee.pointer.reference || slot.get('length') === false
  if (!encoding && !isStorable(scope, pointee.type)) refuseType(scope, slot)
  if (!encoding && (!single || isAddress(pointee.type)))
    slot.staysRaw('points to an unknown number of elements', `'length', 'terminated' or 'text'`)
  const counted = count?.kind === 'terminated' ? undefined : count
  const free = planFree(scope, slot, 'free', counted !== undefined)
  requireOwner(slot, pointee, free)
  const nullable = (slot.get('optional') ?? true) && !checked
  const value: Value = encoding
    ? { kind: 'text', type, encoding, nullable }
    : { kind: 'copy', type, of: pointee.type, nullable }
  return { kind: 'value', value, count: counted, free }
}
