// One function of Native -> one of Api. Throws `StaysRaw` where a fact is missing.
import { required } from '../../base/collections.js'
import { isAddress } from '../types/primitives.js'
import type { ApiFunction, Argument, Output, Passing } from './api-plan.js'
import { constantIn, planPassing } from './arguments.js'
import { Call } from './call.js'
import { planCallback } from './callbacks.js'
import { planCheck, type Failure } from './errors.js'
import { planLifetimes } from './lifetimes.js'
import { distinctNames, withoutHungarian, wordsIn } from './names.js'
import { receive } from './outputs.js'
import { pairLengths } from './pairing.js'
import type { RawFunction, Scope } from './scope.js'
import type { Slot } from './slot.js'
import { isSafeHandle } from './values.js'

function nameFor(slot: Slot, passing: Passing | undefined): string {
  const stated = slot.get('name') ?? withoutHungarian(slot.name)
  if (stated) return stated
  if (passing?.kind === 'callback') return 'callback'
  if (passing?.kind === 'span') return 'data'
  const value = passing?.kind === 'value' ? passing.value : undefined
  if (value?.kind === 'handle') return value.handle.name.replace(/(?<=.)Handle$/, '')
  return value?.kind === 'text' ? 'text' : 'value'
}

/** Those that claim other parameters come first: lengths, counts and contexts must not be planned alone. */
function planPassings(call: Call): void {
  const { slots, passings } = call
  const stages: ((slot: Slot) => boolean)[] = [
    (slot) => slot.hasExtent || slot.peek('capacity') !== undefined,
    (slot) => slot.callback !== undefined,
    () => true,
  ]
  for (const belongs of stages) {
    for (const [index, slot] of slots.entries()) {
      if (passings[index] || !belongs(slot)) continue
      passings[index] = slot.callback ? planCallback(call, index, slot.callback) : planPassing(call, index)
    }
  }
}

function holdsResource(output: Output): boolean {
  if (output.kind !== 'value' && output.kind !== 'array') return false
  const value = output.kind === 'value' ? output.value : output.element
  const freed = output.free ?? (output.kind === 'array' ? output.freeEach : undefined)
  return freed !== undefined || (value.kind === 'handle' && value.owned)
}

/** Asking for the size calls the function again, which must not hand over or register anything twice. */
function checkRepetition(call: Call, args: Argument[]): void {
  const [index, another] = args.flatMap((each, at) =>
    each.kind === 'buffer' && each.capacity === 'query' ? [at] : [],
  )
  const unrepeatable = (each: Argument) => each.lifetime ?? (each.kind === 'value' && each.ends)
  if (
    index !== undefined &&
    (another !== undefined || args.some(unrepeatable) || call.outputs.some(holdsResource))
  )
    call
      .slot(index)
      .misfit('capacity', 'the function takes or gives something that rules out calling it twice')
}

/** A function that frees its argument must never get managed memory. Its name is only grounds to do nothing. */
function refuseFreeing({ raw, slots, passings }: Call): void {
  if (
    !wordsIn(raw.planned.nativeName).some(
      (word) => /^(?:free|realloc|dealloc)/.test(word) && word !== 'freeze',
    )
  )
    return
  for (const [index, slot] of slots.entries()) {
    const passing = passings[index]
    const lent =
      passing?.kind === 'value'
        ? passing.value.kind === 'text'
        : /^(?:span|texts|reference)$/.test(passing?.kind ?? '')
    if (lent && slot.notes.properties.length === 0 && slot.facts.direction === undefined)
      slot.staysRaw('may be freed by the call', `'direction' if it is not, or name the function under 'free'`)
  }
}

function settleHandles({ raw, passings, outputs }: Call, { check }: Failure): void {
  const handles = passings.map((each) =>
    each?.kind === 'value' && isSafeHandle(each.value) ? each : undefined,
  )
  // A release function whose status nobody checks may have refused, so what the handle keeps must stay.
  for (const each of handles)
    if (each?.ends === 'released' && !check && raw.result.type.kind !== 'void') each.ends = 'taken'
  const lender = handles.findIndex(
    (each) => each?.value.kind === 'handle' && !each.value.nullable && !each.ends,
  )
  for (const output of lender < 0 ? [] : outputs)
    if (output.kind === 'value' && isSafeHandle(output.value) && !output.value.owned) output.lender = lender
}

export function planApiFunction(
  scope: Scope,
  raw: RawFunction,
  failure: Failure,
): Omit<ApiFunction, 'name' | 'camelName'> {
  const { planned, callee, result } = raw
  const call = new Call(scope, raw)
  const { slots, passings, outputs } = call
  for (const [index, slot] of slots.entries()) {
    const stated = slot.get('value')
    if (stated !== undefined)
      passings[index] = { kind: 'constant', value: constantIn(scope, slot, 'value', stated, slot.type) }
  }
  // The result's own count is settled first, so that no parameter is paired with it.
  const checked = failure.check !== undefined && 'not' in failure.check.success
  const content = result.type.kind === 'void' ? undefined : receive(call, result, result, checked)
  pairLengths(scope, slots, result)
  planPassings(call)
  refuseFreeing(call)
  outputs.sort((a, b) => Number(a.source) - Number(b.source))
  const spent = call.resultSpent || (failure.spendsResult && !isAddress(result.type))
  if (content && !spent) outputs.unshift({ ...content, source: 'result' })

  settleHandles(call, failure)
  const { lifetimes, unregister } = planLifetimes(call)
  const names = distinctNames(slots.map((slot, index) => nameFor(slot, passings[index])))
  const args = slots.map((slot, index): Argument => ({
    ...required(passings[index], `the passing of ${slot.key}`),
    name: names[index] ?? '',
    nativeName: slot.name,
    type: slot.type,
    lifetime: lifetimes[index],
  }))
  checkRepetition(call, args)
  const message = outputs.find((output) => output.message)
  const check = planCheck(call, failure)
  if (message && typeof check?.error !== 'object')
    call.slot(message.source).misfit('message', `the function's 'error' is none of api.errors`)
  for (const slot of [result, ...slots]) slot.notes.requireApplied()
  for (const name of names) scope.context.declaredNames.add(name)

  const { nativeName, docs, deprecated, platforms } = planned
  const { lastError } = failure
  return {
    nativeName,
    docs,
    deprecated,
    platforms,
    callee,
    arguments: args,
    outputs,
    check,
    lastError,
    unregister,
  }
}
