// What a doubt looks at, and what it says.
import { wordsIn } from '../../names/dotnet-names.js'
import type { Property } from '../annotations.js'
import { lengthOf, soleSource, type Shape } from '../contract.js'
import type { Draft } from '../site.js'
import { isByte, isInteger, pointeeOf, type Pointee, type Slot } from '../slot.js'

/** `shown`: the header itself speaks against the shape. `often`: it cannot tell, and the shape is often wrong. */
export type Verdict = 'shown' | 'often' | false | undefined

export interface Doubt {
  /** The shapes that it is about. */
  shapes: Shape['kind'][]
  /** Annotations that leave no room for it. */
  settledBy: Property[]
  judge(suspect: Suspect): Verdict
  problem: string
  remedy: string
  /** Set where the remedy goes on the length, or on the type, and not on the pointer. */
  on?: 'length' | 'type'
}

export class Suspect {
  readonly shape: Shape
  readonly words: string[]
  /** The parameter that is all of its length. */
  readonly length: Slot | undefined
  /** Whether its extent was guessed. */
  readonly guessed: boolean

  constructor(
    readonly call: Draft,
    readonly slot: Slot,
    readonly pointee: Pointee,
  ) {
    const { shape } = slot.term
    this.shape = shape.value
    this.guessed = shape.evidence === 'assumed'
    this.words = wordsIn(slot.name)
    this.length = call.parameters[Number(soleSource(lengthOf(shape.value)))]
  }

  get index(): number {
    return this.call.parameters.indexOf(this.slot)
  }

  get writable(): boolean {
    return !this.pointee.pointer.constant && this.slot.term.direction?.value !== 'in'
  }

  /** The integers, passed by value, that are no length of anything. */
  get spare(): Slot[] {
    const { parameters, claimed } = this.call
    return parameters.filter(
      (each) =>
        isInteger(each) && !isByte(each) && !claimed.has(each) && each.term.shape.value.kind === 'value',
    )
  }

  /** The other parameters that point to data. */
  get others(): Slot[] {
    return this.call.parameters.filter((each) => each !== this.slot && each.pointee)
  }

  /** Whether the call gives back a handle, as its result or through a parameter. */
  get makesHandle(): boolean {
    const { call } = this
    const stored = ({ pointee }: Slot) =>
      pointee?.pointer.constant === false && pointeeOf(pointee) && call.handleOf(pointee)
    return Boolean(call.result.pointee && call.handleOf(call.result)) || call.parameters.some(stored)
  }

  /** Whether a word of the function's name is one of these. */
  calls(pattern: RegExp): boolean {
    return this.call.words.some((word) => pattern.test(word))
  }

  named(pattern: RegExp): boolean {
    return this.words.some((word) => pattern.test(word))
  }

  /** What the comment says under the parameter's name. */
  entryOf(slot: Slot): string {
    const { docs, result } = this.call
    const text =
      slot === result ? docs?.returns : docs?.parameters.find(({ name }) => name === slot.name)?.text
    return (text ?? '').replace(/\s+/g, ' ')
  }

  get sentences(): string[] {
    return (this.call.docs?.summary ?? []).flatMap((text) => text.replace(/\s+/g, ' ').split(/(?<=[.;!?]) /))
  }

  /** That, and the sentences that mention it. */
  proseOf(slot: Slot): string {
    if (!this.call.docs) return ''
    const mention =
      slot === this.call.result
        ? /\breturn/i
        : slot.name.length > 1 &&
          slot.name !== 'in' &&
          new RegExp(`\\b${slot.name.replaceAll('$', '\\$')}\\b`)
    return [this.entryOf(slot), ...(mention ? this.sentences.filter((each) => mention.test(each)) : [])].join(
      ' ',
    )
  }

  /** As `proseOf`. Where no other pointer could be meant, it is the whole comment. */
  get prose(): string {
    const lent = ({ term }: Slot) => ['text', 'array', 'one', 'unknown'].includes(term.shape.value.kind)
    const alone =
      this.index >= 0 && !this.others.some(lent) && !(this.call.result.pointee && lent(this.call.result))
    return alone ? [this.entryOf(this.slot), ...this.sentences].join(' ') : this.proseOf(this.slot)
  }
}
