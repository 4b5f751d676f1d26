// A call as its back end describes it, and the same while its contract is derived.
import type { Docs } from '../raw-plan.js'
import { sourcesIn, type Length } from './contract.js'
import type { Library } from './library.js'
import type { Slot, SlotSignature, Typed } from './slot.js'

export interface Site extends SlotSignature {
  /** `method` is whatever goes through the C++ shim. */
  kind: 'function' | 'method' | 'com' | 'callback'
  /** Unqualified. */
  name: string
  docs?: Docs
  /** Whether the back end has a type of its own for a value. One that is `usually` may point to several. */
  handleOf(typed: Typed): 'always' | 'usually' | undefined
  /** Set where the back end keeps the arguments that the call's result, or its object, may go on using. */
  keeps?: boolean
}

export interface Draft extends Site {
  library: Library
  /** The words of its name, in lower case. */
  words: string[]
  /** The parameters that a length refers to. */
  claimed: Set<Slot>
}

/** Notes the parameters that a length refers to. */
export function claim({ parameters, claimed }: Draft, length: Length): void {
  const sources = length.kind === 'count' ? sourcesIn(length.expression) : 'end' in length ? [length.end] : []
  for (const source of sources) {
    const slot = parameters[Number(source)]
    if (slot) claimed.add(slot)
  }
}

/** What annotations and messages call a parameter. */
export const labelOf = (slot: Slot): string => slot.key.slice(slot.key.lastIndexOf('.') + 1)
