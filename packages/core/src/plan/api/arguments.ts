// How each parameter is passed.
import { resolve } from '../../model/types.js'
import type { ManagedType } from '../plan.js'
import { integerOf, isAddress, wrap } from '../types/primitives.js'
import type { Property } from './annotations.js'
import type { Count, Encoding, Passing, Value } from './api-plan.js'
import { extentOf, ownCount, type Call, type Extent } from './call.js'
import { handleOf } from './handles.js'
import { receive } from './outputs.js'
import type { Scope } from './scope.js'
import { isVoid, pointeeOf, type Pointee, type Slot } from './slot.js'
import { elementOf, encodingOf, fixedSize, isStorable, refuseType, scalarOf } from './values.js'

/** A constant of the config, with the bits that it has in `type`. */
export function constantIn(
  scope: Scope,
  owner: Pick<Slot, 'misfit'>,
  property: Property,
  stated: string | number,
  type: ManagedType,
): string {
  const value = BigInt(scope.constant(stated) ?? owner.misfit(property, `'${stated}' is no integer constant`))
  const bits = (fixedSize(type) ?? 8) * 8
  if (BigInt.asIntN(bits, value) !== value && BigInt.asUintN(bits, value) !== value)
    owner.misfit(property, `${value} does not fit in ${bits} bits`)
  return String(wrap(value, integerOf(type) ?? 'nint', 'linux-x64'))
}

const sizeFieldOf = (scope: Scope, type: ManagedType) =>
  type.kind === 'record' ? scope.sizeFields.get(type.name) : undefined

function passValue({ scope, raw }: Call, slot: Slot, value: Value): Passing {
  if (value.kind !== 'handle') return { kind: 'value', value, sizeField: sizeFieldOf(scope, value.type) }
  const nullable = slot.get('optional') ?? false
  if (!value.handle.release) return { kind: 'value', value: { ...value, nullable } }
  const released = scope.releasers.get(raw.callee) === value.handle
  const taken = slot.get('owned') ? 'taken' : undefined
  return { kind: 'value', value: { ...value, nullable }, ends: released ? 'released' : taken }
}

function passOut(call: Call, index: number, pointee: Pointee): Passing {
  const slot: Slot = call.slot(index)
  if (!isStorable(call.scope, pointee.type)) refuseType(call.scope, slot)
  const content = receive(call, slot, pointee, false)
  const value = content.kind === 'value' ? content.value : undefined
  const message = slot.get('message')
  if (message && value?.kind !== 'text') slot.misfit('message', 'it does not receive text')
  call.outputs.push({ ...content, source: index, message })
  const initial = value?.kind === 'handle' && value.handle.invalid !== '0' ? value.handle.invalid : undefined
  return { kind: 'out', stored: pointee.type, initial, sizeField: sizeFieldOf(call.scope, pointee.type) }
}

function passBuffer(
  call: Call,
  index: number,
  pointee: Pointee,
  extent?: Extent,
  encoding?: Encoding,
): Passing {
  const slot: Slot = call.slot(index)
  const element: Value | undefined = encoding
    ? { kind: 'text', type: slot.type, encoding, nullable: false }
    : elementOf(call.scope, slot, pointee)
  if (!element) refuseType(call.scope, slot)
  if (pointee.pointer.constant) slot.misfit('capacity', 'it points to const')
  const stated = slot.get('capacity')
  const own = extent && ownCount(extent)
  if (own?.kind === 'terminated') slot.misfit('terminated', 'a buffer needs a length')
  const bytes = extent?.bytes ?? false
  const length = extent && !own ? call.lengthParameter(slot, extent) : undefined
  const byPointer = length !== undefined && call.slot(length).pointee !== undefined
  if (length === undefined && stated === 'query')
    slot.misfit('capacity', `no 'length' tells native code its size`)
  if (byPointer && !stated) slot.staysRaw('is a text buffer of no known size', `'capacity'`)
  if (stated && extent && length !== undefined) call.passLength(index, extent)

  const reported =
    slot.get('written') ?? (byPointer ? `#${length + 1}` : stated === 'query' ? 'return' : undefined)
  const written = reported ? call.count(slot, { property: 'written', stated: reported, bytes }) : undefined
  const given: Count | undefined = length === undefined ? own : { kind: 'source', source: length, bytes }
  const capacity = typeof stated === 'number' ? { kind: 'fixed' as const, count: stated } : (stated ?? given)
  if (!capacity) slot.staysRaw('is a text buffer of no known size', `'length' or 'capacity'`)
  if (own?.kind === 'fixed' && stated) slot.misfit('capacity', 'its length is fixed')
  call.outputs.push({ kind: 'buffer', source: index, element, written })
  return { kind: 'buffer', element, capacity, written }
}

function passSpan(call: Call, index: number, pointee: Pointee, extent: Extent): Passing {
  const slot: Slot = call.slot(index)
  const element = elementOf(call.scope, slot, pointee)
  if (!element && pointee.type.kind === 'void' && encodingOf(call.scope, slot, pointee))
    slot.staysRaw('is a buffer of wchar_t, whose width depends on the system', `'text' or 'capacity'`)
  if (!element && isAddress(pointee.type) && !handleOf(call.scope, pointee))
    slot.staysRaw(
      'is a list of pointers',
      `'direction: in' for strings, or 'free' or 'owned' if it is a result`,
    )
  if (!element) refuseType(call.scope, slot)
  const writable = !pointee.pointer.constant && slot.get('direction') !== 'in'
  // The default span is the NULL pointer.
  slot.get('optional')
  const own = ownCount(extent)
  if (own?.kind === 'terminated')
    slot.misfit('terminated', 'only a list of strings is terminated for the caller')
  if (own?.kind === 'fixed') return { kind: 'span', element, writable, minimum: own.count }
  const length = call.passLength(index, extent)
  const reports = call.slot(length).pointee?.pointer.constant === false
  if (reports && !call.outputs.some(({ source }) => source === length))
    call.outputs.push({
      kind: 'written',
      source: length,
      element,
      count: { kind: 'source', source: length, bytes: extent.bytes },
    })
  return { kind: 'span', element, writable }
}

/** A pointer to one element. */
function passReference(call: Call, index: number, pointee: Pointee): Passing {
  const { scope } = call
  const slot: Slot = call.slot(index)
  const { constant, reference, arrayLength } = pointee.pointer
  if (reference === 'rvalue') slot.staysRaw('is an rvalue reference, which Api does not pass')
  if (!isStorable(scope, pointee.type) && !encodingOf(scope, slot, pointee)) refuseType(scope, slot)
  const value = scalarOf(scope, slot, pointee)
  const direction = slot.get('direction') ?? (constant ? 'in' : 'inout')

  const character = resolve(pointee.native).kind === 'integer' && value?.kind !== 'bool'
  const text = character && encodingOf(scope, slot, pointee)
  const bytes = text || (character && fixedSize(pointee.type) === 1)
  // SAL's `_Out_` means one element, except on a string type such as `LPSTR`.
  const single =
    reference || (slot.facts.single && !text) || slot.notes.peek('direction') || slot.get('length') === false
  const likelyArray =
    slot.doubtful || arrayLength === null || bytes || (constant && pointee.type.kind !== 'record')
  if (likelyArray && !single)
    slot.staysRaw('points to an unknown number of elements', `'length', 'text', or 'direction' if it is one`)
  if (direction === 'out') return passOut(call, index, pointee)
  if (!value || (value.kind === 'handle' && value.handle.release))
    slot.staysRaw('points to a pointer', `'direction: out', 'owned', 'free' or 'length'`)
  const writable = direction === 'inout'
  const optional = !writable && (slot.get('optional') ?? false)
  return { kind: 'reference', value, writable, optional, sizeField: sizeFieldOf(scope, pointee.type) }
}

function passText(call: Call, index: number, encoding: Encoding, extent?: Extent): Passing {
  const slot: Slot = call.slot(index)
  if (slot.get('owned')) slot.misfit('owned', 'native code cannot free a string that Api made')
  const counted = extent !== undefined && !ownCount(extent)
  if (counted) call.passLength(index, extent)
  const value: Value = { kind: 'text', type: slot.type, encoding, nullable: slot.get('optional') ?? false }
  return { kind: 'value', value, counted }
}

function passPointer(call: Call, index: number, pointee: Pointee): Passing {
  const { scope } = call
  const slot: Slot = call.slot(index)
  const direction = slot.get('direction')
  if (pointee.pointer.constant && direction && direction !== 'in')
    slot.misfit('direction', 'it points to const')
  const inner = pointeeOf(pointee)
  const settled = (['free', 'freeEach', 'owned', 'message'] as const).some(
    (each) => slot.notes.peek(each) !== undefined,
  )
  const receives = (inner ?? handleOf(scope, pointee)) && (settled || slot.facts.allocated)
  if (receives && !pointee.pointer.constant) return passOut(call, index, pointee)

  const extent = extentOf(slot)
  const reads = pointee.pointer.constant || direction === 'in'
  const encoding = encodingOf(scope, slot, pointee)
  const stated = slot.peek('text') !== undefined
  const data = extent && !stated && (/buf|data|bytes/i.test(slot.name) || typeof extent.stated === 'number')
  if (encoding && reads && !(data && fixedSize(pointee.type) === 1) && typeof extent?.stated !== 'number')
    return passText(call, index, encoding, extent)
  const fillsText = encoding && !reads && (stated || (direction === 'out' && encoding === 'Wide'))
  if (fillsText && direction === 'inout') slot.misfit('text', 'a string cannot be changed in place')
  if (slot.peek('capacity') ?? fillsText) return passBuffer(call, index, pointee, extent, encoding)

  const listed =
    inner && extent && (reads || (!direction && /argv/.test(slot.name))) && encodingOf(scope, slot, inner)
  if (listed && typeof extent.stated !== 'number') {
    if (!ownCount(extent)) call.passLength(index, extent)
    return { kind: 'texts', encoding: listed, optional: slot.get('optional') ?? false }
  }
  if (extent) return passSpan(call, index, pointee, extent)

  const found = handleOf(scope, slot)
  const filled =
    found?.handle.target && !found.annotated && direction === 'out' && isStorable(scope, pointee.type)
  const scalar = filled ? undefined : scalarOf(scope, slot, slot)
  if (scalar?.kind === 'handle' || (scalar && isVoid(pointee))) return passValue(call, slot, scalar)
  if (slot.get('owned')) slot.misfit('owned', 'native code cannot free managed memory')
  return passReference(call, index, pointee)
}

/** Any parameter but a callback. */
export function planPassing(call: Call, index: number): Passing {
  const slot: Slot = call.slot(index)
  if (slot.pointee) return passPointer(call, index, slot.pointee)
  return passValue(call, slot, scalarOf(call.scope, slot, slot) ?? refuseType(call.scope, slot))
}
