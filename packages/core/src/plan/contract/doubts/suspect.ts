// A pointer under review, and what its surroundings say.
import { wordsIn } from '../../names/dotnet-names.js'
import { lengthOf, soleSource, type Shape } from '../contract.js'
import { isSize, LABEL, mayCount } from '../name-hints.js'
import type { Draft } from '../site.js'
import { isByte, isInteger, pointeeOf, type Pointee, type Slot } from '../slot.js'
import type { Role } from '../structs.js'
import { entryOf, proseOf, sentencesOf } from './comment.js'

/** Typedefs of integers that may count, as `Window` and `zip_flags_t` do not. */
const COUNT_TYPE = /int|long|short|word|size|len|count|num|^[usi]\d+$/i
/** Types that hold several things themselves, so that a plural name means one: `VkFeatures *pFeatures`. */
const COLLECTIVE = /array|list|vec|buf|set|table|map|queue|stack|string|s(?:\d|_t|_s|_st|KHR|EXT)*$/i
/** Text that names something, which a library looks up or copies. */
const IDENTIFIER = /version|locale|email|domain|passw|passphrase/i

export const hasCountType = ({ library }: Draft, { native }: Slot): boolean =>
  COUNT_TYPE.test(library.namesOfType(native)[0] ?? 'int')

export const kindOf = (slot: Slot): Shape['kind'] => slot.term.shape.value.kind

export class Suspect {
  readonly shape: Shape
  readonly index: number
  /** Those of its own name. */
  readonly words: string[]
  /** The parameter that is all of its length. */
  readonly length: Slot | undefined
  /** Whether its extent was assumed. */
  readonly guessed: boolean
  readonly writable: boolean
  /** The other parameters that point to data. */
  readonly others: Slot[]
  /** The words of the function's name, less the type that it starts with: in `hb_set_next`, `set` is no verb. */
  readonly verbs: string[]
  private whole: string | undefined
  private names: string[] | undefined

  constructor(
    readonly call: Draft,
    readonly slot: Slot,
    readonly pointee: Pointee,
  ) {
    const { shape, direction } = slot.term
    this.shape = shape.value
    this.index = call.parameters.indexOf(slot)
    this.words = wordsIn(slot.name)
    this.length = call.parameters[Number(soleSource(lengthOf(shape.value)))]
    this.guessed = shape.evidence === 'assumed'
    this.writable = !pointee.pointer.constant && direction?.value !== 'in'
    this.others = call.parameters.filter((each) => each !== slot && each.pointee)
    this.verbs = call.kind === 'function' ? call.library.structs.uses.afterType(call.words) : call.words
  }

  get typeNames(): string[] {
    return (this.names ??= this.call.library.namesOfType(this.pointee.native))
  }

  get role(): Role | undefined {
    return this.call.library.structs.roleOf(this.pointee.native)
  }

  get isCollective(): boolean {
    return this.typeNames.some((name) => COLLECTIVE.test(name))
  }

  get isLabel(): boolean {
    return this.shape.kind === 'text' && (LABEL.test(this.slot.name) || IDENTIFIER.test(this.slot.name))
  }

  /** The integers, passed by value, that could be a length and are no length of anything. */
  get spare(): Slot[] {
    const { parameters, claimed } = this.call
    return parameters.filter((each) => {
      if (!isInteger(each) || claimed.has(each) || kindOf(each) !== 'value') return false
      if (isByte(each)) return mayCount(each.name)
      return each.name !== '' || hasCountType(this.call, each)
    })
  }

  /** Whether the call gives back a handle, as its result or through a parameter. */
  get makesHandle(): boolean {
    const { call } = this
    const stored = ({ pointee, name }: Slot) =>
      !/err/i.test(name) &&
      pointee?.pointer.constant === false &&
      pointeeOf(pointee) &&
      call.handleOf(pointee)
    return Boolean(call.result.pointee && call.handleOf(call.result)) || this.others.some(stored)
  }

  /** Whether the call also gives back a number that could be a length. */
  get givesCount(): boolean {
    return this.others.some(
      (each) =>
        each.pointee?.pointer.constant === false &&
        isInteger(each.pointee) &&
        !this.call.claimed.has(each) &&
        (each.name === '' || mayCount(each.name) || isSize(each.pointee)),
    )
  }

  /** How many places after the suspect a parameter stands. */
  offsetOf(other: Slot): number {
    return this.call.parameters.indexOf(other) - this.index
  }

  /** Whether a word of the function's name is one of these. */
  calls(pattern: RegExp): boolean {
    return this.call.words.some((word) => pattern.test(word))
  }

  /** As `calls`, among the verbs. */
  does(pattern: RegExp): boolean {
    return this.verbs.some((word) => pattern.test(word))
  }

  named(pattern: RegExp): boolean {
    return this.words.some((word) => pattern.test(word))
  }

  get entry(): string {
    return entryOf(this.call, this.slot)
  }

  /** Whether the comment can mean no other pointer. */
  get alone(): boolean {
    const lent = (each: Slot) => each.pointee && ['text', 'array', 'one', 'unknown'].includes(kindOf(each))
    return this.index >= 0 && ![...this.others, this.call.result].some(lent)
  }

  /** What the comment says of it. */
  get prose(): string {
    const { call, slot } = this
    if (!call.docs) return ''
    return (this.whole ??= this.alone ? [this.entry, ...sentencesOf(call)].join(' ') : proseOf(call, slot))
  }
}
