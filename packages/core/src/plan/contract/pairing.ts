// Which parameter says how far a pointer goes, by their names and places. It never implies ownership.
import { resolve, typedefNames } from '../../model/types.js'
import { ASSUMPTIONS } from './assumptions.js'
import { countedBy } from './contract.js'
import {
  asLength,
  BYTES,
  CONTEXT,
  hasWord,
  isCharacters,
  isNamedAfter,
  isNarrow,
  isPlural,
  isRelated,
  isSize,
  LABEL,
  lengthName,
  STRIDES,
  type LengthName,
} from './name-hints.js'
import { byNeighbour, byRange, type Pairing, type Rule } from './neighbours.js'
import { claim, labelOf, type Draft } from './site.js'
import { isInteger, isRecord, isVoid, type Slot } from './slot.js'

/** In `advance(SpeexBits *bits, int nbBits)`, the plural is the type's own. */
function isPluralObject({ library, parameters }: Draft, slot: Slot): boolean {
  const type = slot.pointee?.native
  if (!type || slot !== parameters[0] || !library.structs.isObject(type)) return false
  return library.namesOfType(type).some((name) => slot.name !== '' && name.toLowerCase().endsWith(slot.name))
}

/** In `g_list_nth(GList *list, guint n)`, the pointer is one object and the number is an index. */
function isObject(call: Draft, slot: Slot): boolean {
  const linked = slot.pointee && call.library.structs.isLinked(slot.pointee.native)
  const several = isPlural(slot) && !/list/i.test(slot.name) && !isPluralObject(call, slot)
  return (
    !several &&
    (Boolean(linked) || (isPluralObject(call, slot) && isPlural(slot)) || call.handleOf(slot) !== undefined)
  )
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
  // In `load_file(const char *file, long max_bytes)`, the bytes are those of the file.
  if (isCharacters(slot) && !BYTES.test(name))
    return /len|cch/i.test(length.name) || (/byte/i.test(length.name) && !LABEL.test(name))
  if (isVoid(pointee)) return !CONTEXT.test(name) && !/count|cnt|num/i.test(length.name)
  if (isNarrow(slot) || isPlural(slot) || slot.peek('capacity')) return true
  return !length.pointee && !['record', 'pointer'].includes(resolve(pointee.native).kind)
}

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
      !isPluralObject(call, slot) &&
      (slot.pointee && isVoid(slot.pointee) ? !/^n/.test(each.name) : isNarrow(slot) || /^n/.test(each.name)),
  )
  return length && counted(call, length, false)
}

/** `add(const void *data, size_t datlen)` */
const byAbbreviation: Rule = (call, slot, at) => {
  const length = at(1)
  const stem = asLength(call, length)?.stem ?? ''
  const bytes = isNarrow(slot) && !isCharacters(slot) && !CONTEXT.test(slot.name)
  if (!length || length.pointee || call.claimed.has(length) || !bytes || !/len|size|cap/i.test(length.name))
    return undefined
  return stem.length > 2 && slot.name.toLowerCase().startsWith(stem)
    ? counted(call, length, false)
    : undefined
}

/** `read(port, void *buffer, size_t count)`, and `update(context, size_t length, const uint8_t *data)` */
const byPosixHabit: Rule = (call, slot, at) => {
  const others = call.parameters.filter(
    (each) => each !== slot && each.pointee && !isRecord(each.pointee) && !call.handleOf(each),
  )
  const [length, another] = call.parameters.filter((each) => asLength(call, each))
  const bytes = isNarrow(slot) && !isCharacters(slot) && !CONTEXT.test(slot.name)
  if (call.kind !== 'function' || !bytes || others.length > 0 || !length || another || !isSize(length))
    return undefined
  const follows =
    length === at(1) && length.name === 'count' && hasWord(call.name, /^p?(?:read|write|send|recv)$/)
  const leads =
    length === at(-1) && !at(1) && /^(?:len|length|size)$/.test(length.name) && !isVoid(slot.pointee ?? slot)
  return (follows || leads) && !call.claimed.has(length) ? counted(call, length, false) : undefined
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
  const isOne = isObject(call, slot) && !isNamedAfter(slot.name, next.name)
  if (isOne || (call.handleOf(slot) && !lengthName(next.name)?.counts)) return undefined
  const factor = (each: Slot) => isVoid(pointee) && /size/i.test(next.name) && CPP_FACTOR.test(each.name)
  const later = call.parameters.slice(call.parameters.indexOf(next) + 1).filter(isInteger)
  if (later.some((each) => /stride|pitch/i.test(each.name) || factor(each))) return undefined
  return counted(call, next, true, !isVoid(pointee) && /[Bb]yte|^cb(?![a-z])/.test(next.name))
}

/** Finds a length for those of the `open` pointers that have one, and claims it. */
export function pairLengths(call: Draft, open: Slot[]): Map<Slot, Pairing> {
  const { parameters, claimed } = call
  const pairings = new Map<Slot, Pairing>()
  // With a stride, a count says nothing of how far native code reads.
  const strided = parameters.some((slot) => isInteger(slot) && hasWord(slot.name, STRIDES))
  for (const rule of [
    byRange,
    byCppHabit,
    ...(strided ? [] : [byName(true), byName(false), byWholeName, byAbbreviation, byPosixHabit]),
  ]) {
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
