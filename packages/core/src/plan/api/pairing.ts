// The one naming heuristic: which integer is the length of which pointer. It never implies ownership.
import { resolve } from '../../model/types.js'
import { handleOf } from './handles.js'
import { withoutHungarian, wordsIn } from './names.js'
import type { Scope } from './scope.js'
import { isInteger, isVoid, type Slot, type Typed } from './slot.js'
import { fixedSize, isSize } from './values.js'

const COUNTS = /^(?:n|num|count|cnt|len|length|nmemb|nitems|cch|argc)$/
const SIZES = /^(?:size|sz|cb|n?bytes?|cap|capacity)$/
const FILLERS = /^(?:p|ul|dw|u|i|max|in|of|number)$/
/** What a function works out about a buffer, as opposed to a second buffer. */
const FIGURES =
  /^(?:total|sum|min|max|mean|average|index|offset|position|err|error|status|written|read|used|consumed|found)$/
const DIMENSIONS = /^(?:w|h|width|height|depth|rows|cols|columns|channels|frames|n?dims?\d?)$/
const STRIDES = /^(?:stride|pitch|inc[xy]|step|ld[abc])$/
const BYTES = /buf|data|bytes|mem|blob/i

export interface LengthName {
  /** False for a name such as `size`, which may mean bytes or elements. */
  counts: boolean
  /** The rest of the name: `item` in `item_count`. */
  stem: string
}

export function lengthName(name: string): LengthName | undefined {
  const words = wordsIn(name).flatMap((word) => /^(\w{3,})(len|size)$/.exec(word)?.slice(1) ?? word)
  const marks = words.filter((word) => COUNTS.test(word) || SIZES.test(word))
  if (marks.length === 0) return undefined
  const stem = words.filter((word) => !marks.includes(word) && !FILLERS.test(word)).join('')
  return { counts: marks.every((word) => COUNTS.test(word)), stem }
}

/** Whether `item_count` goes with `items`, or `propertyCount` with `pProperties`. */
export function isRelated(pointer: string, { stem }: LengthName): boolean {
  const singular = (name: string) => name.replace(/(?:ies|es|s|y|e)$/, '')
  const own = singular(wordsIn(withoutHungarian(pointer)).join(''))
  const other = singular(stem)
  return own.length > 1 && other.length > 1 && (own.endsWith(other) || other.endsWith(own))
}

function asLength(scope: Scope, slot: Slot | undefined): LengthName | undefined {
  if (!slot || slot.peek('value') !== undefined) return undefined
  const typed: Typed = slot.pointee?.pointer.constant === false ? slot.pointee : slot
  if (!isInteger(typed) || fixedSize(typed.type) === 1 || handleOf(scope, typed)) return undefined
  return slot.name ? lengthName(slot.name) : isSize(slot) ? { counts: false, stem: '' } : undefined
}

function isOpen(scope: Scope, slot: Slot): boolean {
  const { pointee, facts } = slot
  if (!pointee || pointee.pointer.reference || facts.single || facts.allocated || slot.hasExtent) return false
  const settled = (['value', 'userData', 'length', 'free', 'owned', 'message'] as const).some(
    (property) => slot.peek(property) !== undefined,
  )
  const found = handleOf(scope, slot)
  return !settled && !pointee.pointer.arrayLength && (!found || (!found.annotated && !!found.handle.target))
}

const isPlural = ({ name, pointee }: Slot) =>
  /[^su]s$|array|list|argv/i.test(name) || pointee?.pointer.arrayLength === null

const isNarrow = ({ pointee }: Slot) =>
  pointee !== undefined && (isVoid(pointee) || fixedSize(pointee.type) === 1)

/** Whether the length is in elements. The `len` of a struct, as of `sockaddr`, is often in bytes. */
function countsElements(slot: Slot, length: Slot, { counts }: LengthName): boolean {
  if (isNarrow(slot) || slot.peek('capacity') !== undefined || slot.peek('text')) return true
  return counts && (slot.pointee?.type.kind !== 'record' || isPlural(slot) || !/len/i.test(length.name))
}

/** Whether a neighbour whose name does not mention the pointer can still only be its length. */
function fitsUnrelated(slot: Slot, length: Slot, { stem }: LengthName): boolean {
  const { pointee, name } = slot
  if (!pointee || (stem !== '' && !BYTES.test(stem))) return false
  const element = resolve(pointee.native)
  const text =
    pointee.pointer.constant && element.kind === 'integer' && /^w?char(?:\d+_t)?$/.test(element.name)
  if (text && !BYTES.test(name)) return /len|byte|cch/i.test(length.name)
  if (isVoid(pointee))
    return !/user|ctx|context|opaque|arg/i.test(name) && !/count|cnt|num/i.test(length.name)
  if (isNarrow(slot) || isPlural(slot) || slot.peek('capacity')) return true
  return !length.pointee && element.kind !== 'record' && element.kind !== 'pointer'
}

interface Candidate {
  slot: Slot
  index: number
}

interface Length extends Candidate {
  name: LengthName
  taken: boolean
}

function findLength({ slot, index }: Candidate, lengths: Length[], related: boolean): Length | undefined {
  const at = (position: number) => lengths.find((each) => each.index === position)
  // In `read(buffer, size, count)`, the length is a product.
  const product = at(index + 2)?.name.stem === '' && !at(index + 2)?.slot.pointee
  return [product ? undefined : at(index + 1), at(index - 1)].find((length) => {
    if (!length || length.taken || !countsElements(slot, length.slot, length.name)) return false
    // `const char *name, size_t *name_length` more likely returns a length than takes one.
    if (slot.pointee?.pointer.constant && length.slot.pointee) return false
    if (related) return isRelated(slot.name, length.name)
    const placed = length.index > index || /^(?:argc|count)$/.test(length.slot.name)
    return placed && fitsUnrelated(slot, length.slot, length.name)
  })
}

/** Passing one element where native code expects many would overrun it, so any hint counts. */
function mightBeArray({ slot, index }: Candidate, lengths: Length[], shaped: boolean): boolean {
  const record = slot.pointee?.type.kind === 'record'
  if (FIGURES.test(wordsIn(slot.name).at(-1) ?? '') && lengths.every(({ taken }) => taken)) return false
  if (shaped && (!record || isPlural(slot))) return true
  return lengths.some(({ name, taken, index: other, slot: length }) => {
    if (isPlural(slot) && name.counts) return true
    if (!taken && isRelated(slot.name, name)) return Math.abs(other - index) === 1 || !record
    if (length.pointee) return false
    if (!record) return name.stem === '' || (name.counts && !taken)
    return !taken && (other === index + 1 ? name.stem === '' : other === index - 1 && name.counts)
  })
}

/** Notes a length for the pointers that have one, and a doubt on those that might. */
export function pairLengths(scope: Scope, slots: Slot[], result?: Slot): void {
  const references = [...slots, ...(result ? [result] : [])].flatMap((slot) =>
    (['length', 'byteLength', 'written'] as const).map((property) => slot.peek(property)),
  )
  const isTaken = (slot: Slot, index: number) =>
    references.includes(slot.name) || references.includes(`#${index + 1}`)
  const lengths = slots.flatMap((slot, index): Length[] => {
    const name = asLength(scope, slot)
    return name ? [{ slot, index, name, taken: isTaken(slot, index) }] : []
  })
  const hasInteger = (names: RegExp) =>
    slots.some((slot) => isInteger(slot) && wordsIn(slot.name).some((word) => names.test(word)))
  const strided = hasInteger(STRIDES)
  const shaped = strided || hasInteger(DIMENSIONS)
  if (lengths.length === 0 && !shaped) return
  const open = slots
    .map((slot, index) => ({ slot, index }))
    .filter(({ slot, index }) => !isTaken(slot, index) && isOpen(scope, slot))
  // With a stride, a count says nothing of how far native code reads.
  for (const related of strided ? [] : [true, false]) {
    for (const each of open) {
      const used = each.slot.hasExtent || lengths.some(({ index, taken }) => taken && index === each.index)
      const length = used ? undefined : findLength(each, lengths, related)
      if (!length) continue
      each.slot.facts.length = `#${length.index + 1}`
      length.taken = true
    }
  }
  for (const each of open)
    each.slot.doubtful =
      lengths.every(({ index }) => index !== each.index) && mightBeArray(each, lengths, shaped)
}
