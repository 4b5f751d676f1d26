// Function pointers as delegates. Each delegate gets an address of its own, so no `void *` has to carry it.
import { resolve, typedefNames } from '../../model/types.js'

import { integerOf, isAddress } from '../types/primitives.js'
import type { ApiCallback, CallbackParameter, Count, Passing, Value } from './api-plan.js'
import { constantIn } from './arguments.js'
import { extentOf, ownCount, type Call } from './call.js'
import { handleOf } from './handles.js'
import { distinctNames, pascalCase, upperFirst, withoutHungarian } from './names.js'
import { pointedElement } from './outputs.js'
import { pairLengths } from './pairing.js'
import type { Scope } from './scope.js'
import { indexOf, isInteger, isVoid, type Slot, type SlotSignature } from './slot.js'
import { elementOf, encodingOf, isStorable, refuseType, scalarOf } from './values.js'

/** The one `void *` among `slots` that carries a context. */
function findUserData(scope: Scope, slots: Slot[]): Slot | undefined {
  const stated = slots.find((slot) => slot.get('userData'))
  const open = slots.filter(
    (slot) =>
      slot.pointee?.pointer.constant === false &&
      isVoid(slot.pointee) &&
      !slot.hasExtent &&
      slot.peek('userData') === undefined &&
      slot.peek('value') === undefined &&
      !handleOf(scope, slot),
  )
  const named = open.filter(({ name }) =>
    /user|ctx|context|opaque|arg|cookie|closure|client|^ud$/i.test(name),
  )
  return stated ?? [open, named].find((each) => each.length === 1)?.[0]
}

function countOf(slots: Slot[], slot: Slot): Count | undefined {
  const extent = extentOf(slot)
  const own = extent && ownCount(extent)
  if (!extent || own) return own
  const index = indexOf(slots, String(extent.stated))
  const length = slots[index ?? -1]
  if (index !== undefined && length && isInteger(length))
    return { kind: 'source', source: index, bytes: extent.bytes }
  return slot.misfit(extent.property, `'${extent.stated}' is no integer parameter of the callback`)
}

/** Whatever has no better form arrives as an address, so that one odd parameter does not cost the callback. */
function planParameter(scope: Scope, slots: Slot[], slot: Slot, name: string): CallbackParameter {
  const { pointee, type } = slot
  const count = pointee && countOf(slots, slot)
  const writable = pointee?.pointer.constant === false && slot.get('direction') !== 'in'
  const encoding = pointee && (!writable || slot.peek('text')) && encodingOf(scope, slot, pointee)
  if (encoding && !(count && slot.peek('text') === undefined && /buf|data|bytes/i.test(slot.name))) {
    const value = { kind: 'text', type, encoding, nullable: slot.get('optional') ?? true } as const
    return { kind: 'value', name, value, count: count?.kind === 'terminated' ? undefined : count }
  }
  if (pointee && count) {
    const shared = elementOf(scope, slot, pointee)
    if (shared) return { kind: 'span', name, element: shared, writable, count }
    const element = pointedElement(scope, slot, pointee, slot.get('optional') ?? true)
    if (element) return { kind: 'array', name, element, count }
  }
  const scalar = scalarOf(scope, slot, slot)
  if (scalar) return { kind: 'value', name, value: scalar }
  const single = pointee?.type.kind === 'record' ? !slot.doubtful : slot.peek('direction') !== undefined
  if (pointee && single && isStorable(scope, pointee.type) && !isAddress(pointee.type))
    return { kind: 'reference', name, to: pointee.type, writable }
  return { kind: 'value', name, value: isAddress(type) ? { kind: 'address', type } : { kind: 'plain', type } }
}

function planResult(scope: Scope, slot: Slot): Value | undefined {
  const { type } = slot
  if (type.kind === 'void') return undefined
  if (isAddress(type)) return { kind: 'address', type }
  const value = scalarOf(scope, slot, slot)
  return value && value.kind !== 'handle' ? value : { kind: 'plain', type }
}

function nameCallback(call: Call, slot: Slot): string {
  const { scope, raw } = call
  const pointer = resolve(slot.native)
  const typedefs = [
    ...typedefNames(slot.native),
    ...(pointer.kind === 'pointer' ? typedefNames(pointer.to) : []),
  ]
  const [typedef] = typedefs
  const stated = typedef ? scope.notesOf(typedefs).get('name') : undefined
  const stem = typedef
    ? scope.dotNetName(typedef.replace(/^PFN_?|_t$/g, ''))
    : scope.dotNetName(raw.planned.distinctName) + (slot.name ? pascalCase(withoutHungarian(slot.name)) : '')
  return stated
    ? upperFirst(stated)
    : `${stem.replace(/(?:Callback|Cb|Fn|Func|Function|Proc)+$/, '')}Callback`
}

export function planCallback(call: Call, index: number, signature: SlotSignature): Passing {
  const { scope } = call
  const slot = call.slot(index)
  const native = slot.type
  if (native.kind !== 'callback') refuseType(scope, slot)
  const { parameters: slots, result } = signature
  if (!slot.peek('lifetime')) slot.staysRaw('is a callback that native code may keep', `'lifetime'`)
  pairLengths(scope, slots)

  const passed = findUserData(scope, call.slots)
  const received =
    passed || slots.some((each) => each.peek('userData')) ? findUserData(scope, slots) : undefined
  if (passed && (received ?? passed.peek('userData')))
    call.passings[call.slots.indexOf(passed)] ??= { kind: 'userData', of: index }
  const names = distinctNames(
    slots.map((each, position) => each.get('name') ?? (withoutHungarian(each.name) || `arg${position + 1}`)),
  )
  const planned = slots.map((each, position): CallbackParameter => {
    const name = names[position] ?? ''
    return each === received ? { kind: 'hidden', name } : planParameter(scope, slots, each, name)
  })
  const counts = planned.flatMap((each) =>
    'count' in each && each.count?.kind === 'source' ? each.count.source : [],
  )
  const parameters = planned.map((each, position) =>
    counts.includes(position) ? ({ kind: 'hidden', name: each.name } as const) : each,
  )
  const returns = planResult(scope, result)
  for (const each of [...slots, result]) each.notes.requireApplied()
  // No local may hide a .NET name that the body needs, so the emitters must know these.
  for (const name of names) scope.context.declaredNames.add(name)

  const stated = slot.get('abort')
  if (stated !== undefined && !isAddress(native.returns) && !integerOf(native.returns))
    slot.misfit('abort', 'the callback returns no integer and no pointer')
  const abort = stated === undefined ? '0' : constantIn(scope, slot, 'abort', stated, native.returns)
  const wanted = { name: nameCallback(call, slot), native, parameters, abort }

  const key = JSON.stringify([wanted, returns])
  const name = scope.callbacks.get(key)?.name ?? scope.context.types.invent(wanted.name)
  const callback: ApiCallback = scope.callbacks.get(key) ?? { ...wanted, returns, name }
  scope.callbacks.set(key, callback)
  return { kind: 'callback', callback, optional: slot.get('optional') ?? false }
}
