// Which parameter says how far a pointer goes, by their names and places. It never implies ownership.
import { resolve, typedefNames } from '../../model/types.js'
import { wordsIn } from '../names/dotnet-names.js'
import { ASSUMPTIONS } from './assumptions.js'
import { countedBy, type Length } from './contract.js'
import {
  BYTES,
  CONTEXT,
  FIGURES,
  hasWord,
  isNamedAfter,
  isNarrow,
  isPlural,
  isRelated,
  isSize,
  lengthName,
  STRIDES,
  type LengthName,
} from './name-hints.js'
import { claim, labelOf, type Draft } from './site.js'
import { isAlike, isByte, isInteger, isRecord, isVoid, type Slot, type Typed } from './slot.js'

export interface Pairing {
  length: Length
  assumption: string
  /** Whether released bindings have it too, for this kind of call. */
  released: boolean
}

/** An integer that is named like a length, passed by value or by pointer. */
export function asLength(call: Draft, slot: Slot | undefined): LengthName | undefined {
  if (!slot || slot.peek('value') !== undefined) return undefined
  const typed: Typed = slot.pointee?.pointer.constant === false ? slot.pointee : slot
  if (!isInteger(typed) || isByte(typed) || call.handleOf(typed)) return undefined
  return slot.name ? lengthName(slot.name) : isSize(slot) ? { counts: false, stem: '' } : undefined
}

export function isCharacters({ pointee }: Slot): boolean {
  const element = pointee?.pointer.constant ? resolve(pointee.native) : undefined
  return element?.kind === 'integer' && /^w?char(?:\d+_t)?$/.test(element.name)
}

/** In `g_list_nth(GList *list, guint n)`, the pointer is one object and the number is an index. */
function isObject(call: Draft, slot: Slot): boolean {
  const linked = slot.pointee && call.library.structs.isLinked(slot.pointee.native)
  const several = isPlural(slot) && !/list/i.test(slot.name)
  return !several && (Boolean(linked) || call.handleOf(slot) !== undefined)
}

/** Whether the length is in elements. The `len` of a struct, as of `sockaddr`, is often in bytes. */
function countsElements(slot: Slot, length: Slot, { counts }: LengthName): boolean {
  if (isNarrow(slot) || slot.peek('capacity') !== undefined || slot.peek('text')) return true
  return counts && (!slot.pointee || !isRecord(slot.pointee) || isPlural(slot) || !/len/i.test(length.name))
}

/** Whether a neighbour whose name does not mention the pointer can still only be its length. */
function fitsUnrelated(call: Draft, slot: Slot, length: Slot, { stem }: LengthName): boolean {
  const { pointee, name } = slot
  if (!pointee || (stem !== '' && !BYTES.test(stem)) || isObject(call, slot)) return false
  if (isCharacters(slot) && !BYTES.test(name)) return /len|byte|cch/i.test(length.name)
  if (isVoid(pointee)) return !CONTEXT.test(name) && !/count|cnt|num/i.test(length.name)
  if (isNarrow(slot) || isPlural(slot) || slot.peek('capacity')) return true
  return !length.pointee && !['record', 'pointer'].includes(resolve(pointee.native).kind)
}

type Rule = (call: Draft, slot: Slot, at: (offset: number) => Slot | undefined) => Pairing | undefined

function counted(call: Draft, length: Slot, released: boolean, bytes = false): Pairing {
  const assumption = ASSUMPTIONS[bytes ? 'byteLength' : 'length'](labelOf(length))
  return { length: countedBy(call.parameters.indexOf(length), bytes), assumption, released }
}

/** In `read(buffer, size, count)`, the length is a product. */
const startsProduct = (call: Draft, second: Slot | undefined) =>
  asLength(call, second)?.stem === '' && !second?.pointee

/** `send(data, data_len)` if `related`, and else `send(data, size)` and `main(argc, argv)`. */
const byName =
  (related: boolean): Rule =>
  (call, slot, at) => {
    const length = [startsProduct(call, at(2)) ? undefined : at(1), at(-1)].find((each) => {
      const name = asLength(call, each)
      if (!each || !name || call.claimed.has(each) || !countsElements(slot, each, name)) return false
      // `const char *name, size_t *name_length` more likely returns a length than takes one.
      if (each.pointee && (slot.pointee?.pointer.constant || (call.kind === 'method' && call.handleOf(slot))))
        return false
      if (related) return isRelated(slot.name, name)
      const placed = each === at(1) || /^(?:argc|count)$/.test(each.name)
      return placed && fitsUnrelated(call, slot, each, name)
    })
    return length && counted(call, length, call.kind === 'function' || call.kind === 'callback')
  }

/** `sign(m, mlen)` and `draw(npoints, points)`. */
const byWholeName: Rule = (call, slot, at) => {
  const length = [at(1), at(-1)].find(
    (each) =>
      each &&
      isInteger(each) &&
      !call.claimed.has(each) &&
      isNamedAfter(slot.name, each.name) &&
      (slot.pointee && isVoid(slot.pointee) ? !/^n/.test(each.name) : isNarrow(slot) || /^n/.test(each.name)),
  )
  return length && counted(call, length, false)
}

const CPP_LENGTH = /^(?:n|nb|num|cb|sz)$|len(?:gth)?(?![a-z])|size|count|bytes|capacity/i
const CPP_FACTOR = /^(?:n|nmemb|nitems|num|count)$|^num[A-Z_]|(?:_c|C)ount$/

/** In C++, `size` counts elements as `size()` does, and a length follows its pointer: `set(points, size)`. */
const byCppHabit: Rule = (call, slot, at) => {
  const [next, { pointee }] = [at(1), slot]
  if (call.kind !== 'method' || !pointee || !next || !isInteger(next) || call.claimed.has(next))
    return undefined
  const number = resolve(next.native)
  if (
    (number.kind === 'integer' && /char_t|^char$|^char\d/.test(number.name)) ||
    resolve(pointee.native).kind === 'pointer'
  )
    return undefined
  const sized = typedefNames(next.native).includes('size_t')
  const label = isCharacters(slot) && (/name|path|file|title|label/i.test(slot.name) || !sized)
  const named = next.name ? CPP_LENGTH.test(next.name) || /^(?:n|cb|num)[A-Z_]/.test(next.name) : sized
  if (label ? !/len(?:gth)?(?![a-z])/i.test(next.name) : !named) return undefined
  // An object is followed by many a number that does not count it.
  if (call.handleOf(slot) && (isObject(call, slot) || !lengthName(next.name)?.counts)) return undefined
  const factor = (each: Slot) => isVoid(pointee) && /size/i.test(next.name) && CPP_FACTOR.test(each.name)
  const later = call.parameters.slice(call.parameters.indexOf(next) + 1).filter(isInteger)
  if (later.some((each) => /stride|pitch/i.test(each.name) || factor(each))) return undefined
  return counted(call, next, true, !isVoid(pointee) && /[Bb]yte|^cb(?![a-z])/.test(next.name))
}

const STARTS = /^(?:begin|beg|first|start|from)$/
const ENDS = /^(?:end|last|stop|limit)$/

/** `length(const char *begin, const char *end)` and `Text(const char *text, const char *text_end)`. */
const byRange: Rule = (call, slot, at) => {
  const [end, { pointee }] = [at(1), slot]
  if (!pointee || !end?.pointee || end.hasExtent || end.peek('raw') || call.handleOf(slot)) return undefined
  if (!isAlike(end.pointee, pointee)) return undefined
  // `get_selection(int *start, int *end)` gives two numbers, and `line(const point *start, const point *end)` takes two points.
  const iterators = /^(?:begin|first)$/.test(slot.name) && !isVoid(pointee) && !/^get/.test(call.name)
  const run = isByte(pointee) || isCharacters(slot) || (pointee.pointer.constant && !isRecord(pointee))
  const [own, other] = [wordsIn(slot.name), wordsIn(end.name)]
  const rest = (words: string[], marks: RegExp) =>
    words.filter((word) => !marks.test(word) && word !== 'p').join()
  const ends = other.some((word) => ENDS.test(word)) && [rest(own, STARTS), ''].includes(rest(other, ENDS))
  // `first_name` and `last_name` are two strings, and so may `first` and `last` be.
  const certain = other.includes('end') || (own.length === 1 && other.length === 1 && !isCharacters(slot))
  if (!ends || !certain || !(run || (iterators && (pointee.pointer.constant || call.kind === 'method'))))
    return undefined
  const length: Length = { kind: 'range', end: call.parameters.indexOf(end) }
  return { length, assumption: ASSUMPTIONS.range(labelOf(end)), released: false }
}

/** After these, an output has another length than the input. */
const RESHAPES =
  /sampl|leave|pack|code|conv|expand|fft|dct|mat|transpos|compress|split|merge|join|concat|hist|stereo|mono|rgb|outer|cross|poly/
const REDUCES = /^(?:dot|norm|reduce|sum|mean|average|min|max|minmax|distance)$/

/** `scale(float *dst, const float *src, size_t n)`: arrays of one type side by side, and only one count. */
function byNeighbour(call: Draft, slot: Slot, pairings: Map<Slot, Pairing>): Pairing | undefined {
  const { parameters, words } = call
  const element = slot.pointee && resolve(slot.pointee.native)
  if (!element || !['integer', 'float'].includes(element.kind) || isNarrow(slot) || isCharacters(slot))
    return undefined
  if (
    hasWord(slot.name, FIGURES) ||
    hasWord(slot.name, /^(?:result|ret|value)$/) ||
    words.some((word) => RESHAPES.test(word))
  )
    return undefined
  if (!slot.pointee?.pointer.constant && hasWord(call.name, REDUCES)) return undefined
  const next = parameters[parameters.indexOf(slot) + 1]
  const pairing = next && pairings.get(next)
  const lengths = parameters.filter((each) => asLength(call, each))
  const alike = next?.pointee && slot.pointee && isAlike(next.pointee, slot.pointee)
  const bare =
    lengths.length === 1 && lengths.every((each) => !each.pointee && asLength(call, each)?.stem === '')
  return pairing?.length.kind === 'count' && alike && bare ? { ...pairing, released: false } : undefined
}

/** Finds a length for those of the `open` pointers that have one, and claims it. */
export function pairLengths(call: Draft, open: Slot[]): Map<Slot, Pairing> {
  const { parameters, claimed } = call
  const pairings = new Map<Slot, Pairing>()
  // With a stride, a count says nothing of how far native code reads.
  const strided = parameters.some((slot) => isInteger(slot) && hasWord(slot.name, STRIDES))
  for (const rule of [byRange, byCppHabit, ...(strided ? [] : [byName(true), byName(false), byWholeName])]) {
    for (const slot of open) {
      if (pairings.has(slot) || claimed.has(slot)) continue
      const index = parameters.indexOf(slot)
      const pairing = rule(call, slot, (offset) => parameters[index + offset])
      if (!pairing) continue
      pairings.set(slot, pairing)
      claim(call, pairing.length)
    }
  }
  for (const slot of open.toReversed()) {
    const pairing = pairings.has(slot) || claimed.has(slot) ? undefined : byNeighbour(call, slot, pairings)
    if (pairing) pairings.set(slot, pairing)
  }
  return pairings
}
