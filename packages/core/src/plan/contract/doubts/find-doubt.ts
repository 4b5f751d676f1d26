// Words in a name and prose in a comment may raise a doubt about a shape. They never grant anything.
import type { Draft } from '../site.js'
import { pointeeOf, type Slot } from '../slot.js'
import { EXTENT_DOUBTS } from './extents.js'
import { KEEPING_DOUBTS } from './keeping.js'
import { RESULT_DOUBTS } from './results.js'
import { Suspect } from './suspect.js'

const ARGUMENT_DOUBTS = [...KEEPING_DOUBTS, ...EXTENT_DOUBTS]

/** The weightiest. */
export function findDoubt(call: Draft, slot: Slot): { shown: boolean; reason: string } | undefined {
  const { shape, received } = slot.term
  const pointee = received && slot.pointee ? pointeeOf(slot.pointee) : slot.pointee
  if (!pointee) return undefined
  const given = received || slot === call.result
  // What a callback is given, it uses at once.
  const doubts = given ? RESULT_DOUBTS : call.kind === 'callback' ? EXTENT_DOUBTS : ARGUMENT_DOUBTS
  const suspect = new Suspect(call, slot, pointee)
  let found: ReturnType<typeof findDoubt>
  for (const { shapes, settledBy, judge, problem, remedy, on } of doubts) {
    if (!shapes.includes(shape.value.kind) || settledBy.some((each) => slot.notes.peek(each) !== undefined))
      continue
    const verdict = judge(suspect)
    if (!verdict) continue
    const key = on === 'type' ? call.library.namesOfType(pointee.native)[0] : on && suspect.length?.key
    const doubt = { shown: verdict === 'shown', reason: slot.reason(problem, remedy, key) }
    if (doubt.shown) return doubt
    found ??= doubt
  }
  return found
}
