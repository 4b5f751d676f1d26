// Words in a name and prose in a comment may raise a doubt about a shape. They never grant anything.
import type { Draft } from '../site.js'
import { pointeeOf, type Slot } from '../slot.js'
import { FREEING_DOUBTS } from './freeing.js'
import { HOLDING_DOUBTS, IN_PLACE_DOUBT } from './holding.js'
import { KEEPING_DOUBTS } from './keeping.js'
import { LENGTH_DOUBTS } from './lengths.js'
import { RESULT_DOUBTS } from './results.js'
import { SEVERAL_DOUBTS } from './several.js'
import { Suspect } from './suspect.js'
import { UNMEASURED_DOUBTS } from './unmeasured.js'

const EXTENT_DOUBTS = [...SEVERAL_DOUBTS, ...LENGTH_DOUBTS, ...UNMEASURED_DOUBTS]
const ARGUMENT_DOUBTS = [
  ...FREEING_DOUBTS,
  IN_PLACE_DOUBT,
  ...KEEPING_DOUBTS,
  ...HOLDING_DOUBTS,
  ...EXTENT_DOUBTS,
]

/** The first that is shown, or else the first. */
export function findDoubt(call: Draft, slot: Slot): { shown: boolean; reason: string } | undefined {
  const { shape, received } = slot.term
  const pointee = received && slot.pointee ? pointeeOf(slot.pointee) : slot.pointee
  // Most pointers are opaque handles, of which there is nothing to doubt.
  if (!pointee || (shape.value.kind === 'handle' && call.handleOf(slot) === 'always')) return undefined
  const given = received || slot === call.result
  // What a callback is given, it uses at once.
  const doubts = given ? RESULT_DOUBTS : call.kind === 'callback' ? EXTENT_DOUBTS : ARGUMENT_DOUBTS
  const suspect = new Suspect(call, slot, pointee)
  let found: ReturnType<typeof findDoubt>
  for (const { shapes, settledBy, judges, problem, remedy, on } of doubts) {
    if (!shapes.includes(shape.value.kind)) continue
    const settled =
      settledBy === 'anything'
        ? !suspect.guessed
        : settledBy.some((each) => slot.notes.peek(each) !== undefined)
    for (const judge of settled ? [] : judges) {
      const verdict = judge(suspect)
      if (!verdict) continue
      const key = on === 'type' ? suspect.typeNames[0] : on && suspect.length?.key
      const doubt = { shown: verdict === 'shown', reason: slot.reason(problem, remedy, key) }
      if (doubt.shown) return doubt
      found ??= doubt
    }
  }
  return found
}
