// What a doubt is. Each stands under an example of the call that it is for.
import type { Property } from '../annotations.js'
import type { Shape } from '../contract.js'
import type { Suspect } from './suspect.js'

/** `shown`: the header itself speaks against the shape. `often`: it cannot tell, and the shape is often wrong. */
export type Verdict = 'shown' | 'often' | false | undefined

export type Judge = (suspect: Suspect) => Verdict

export interface Doubt {
  /** The shapes that it is about. */
  shapes: Shape['kind'][]
  /** Annotations that leave no room for it. `anything` is for a doubt about an extent that was only assumed. */
  settledBy: Property[] | 'anything'
  judges: Judge[]
  problem: string
  remedy: string
  /** Set where the remedy goes on the length, or on the type, and not on the pointer. */
  on?: 'length' | 'type'
}
