// The signs, among a call's other parameters and in its name, that a pointer is to several things.
import { resolve } from '../../../model/types.js'
import { wordsIn } from '../../names/dotnet-names.js'
import {
  anyOf,
  asLength,
  DIMENSIONS,
  FIGURES,
  hasWord,
  isPlural,
  isRelated,
  isSize,
  lengthName,
  mayCount,
  STRIDES,
} from '../name-hints.js'
import { isInteger, isRecord } from '../slot.js'
import type { Judge } from './doubt.js'
import { isFigure } from './single.js'
import { type Suspect } from './suspect.js'

const SIDES = anyOf('width height rows cols columns stride pitch channels frames')
const INDEXES = anyOf('i idx index pos position offset')

export const IS_ARRAY = /^(?:\S+ ){0,5}(?:array|list) of\b|^(?:an? |the )?(?:\S+ )?array\b/i
/** `handle **out`, which takes one new object. */
export const receivesOne = ({ slot, pointee, writable }: Suspect) =>
  writable && !isPlural(slot) && resolve(pointee.native).kind === 'pointer'

/** `draw(float *pixels, int width, int height)`, `list(int count, int *items)` */
export const besideCount: Judge = (suspect) => {
  const { call, slot, pointee, words } = suspect
  const record = isRecord(pointee)
  if (asLength(call, slot)) return false
  const lengths = call.parameters.flatMap((each) => {
    const name = asLength(call, each)
    return name ? [{ each, offset: suspect.offsetOf(each), name, taken: call.claimed.has(each) }] : []
  })
  const allTaken = lengths.every(({ taken }) => taken)
  if (FIGURES.test(words.at(-1) ?? '') && allTaken) return false
  // With `n` items of any kind, there may be a figure for each. Bytes have none.
  const countsItems = lengths.some(
    ({ each, name }) => !each.pointee && name.counts && !/len/i.test(each.name),
  )
  const shaped = call.parameters.some(
    (each) => isInteger(each) && (hasWord(each.name, DIMENSIONS) || hasWord(each.name, STRIDES)),
  )
  const report =
    !record &&
    (suspect.named(/^(?:err|\w*error|errcode)$/) || suspect.typeNames.some((name) => /err/i.test(name)))
  const single = receivesOne(suspect)
    ? call.handleOf(pointee)
    : !record && allTaken && !shaped && isFigure(suspect)
  if ((report && !isPlural(slot)) || (single && !countsItems)) return false
  // Released methods take `sum(values, count, int *out)` and `input(int *v, int step)` for one number, as they often are.
  const mayBeOne =
    call.kind === 'method' && !isPlural(slot) && !/^(?:dst|dest|output|target|buf)/.test(slot.name)
  const sized = call.parameters.some((each) => isInteger(each) && SIDES.test(each.name))
  if (shaped && (!record || isPlural(slot))) return mayBeOne && !sized ? 'often' : 'shown'
  const hint = lengths.find(({ each, offset, name, taken }) => {
    if (isPlural(slot) && name.counts) return true
    if (!taken && isRelated(slot.name, name)) return Math.abs(offset) === 1 || !record
    if (each.pointee) return false
    if (!record) return name.stem === '' || (name.counts && !taken)
    return !taken && (offset === 1 ? name.stem === '' : offset === -1 && name.counts)
  })
  return hint && (mayBeOne && (hint.taken || hint.name.stem !== '') ? 'often' : 'shown')
}

/** Whether an integer that measures nothing else could count the suspect: `fill(const point *p, int npoints)`. */
export function mayBeCounted(suspect: Suspect): boolean {
  const { call, pointee } = suspect
  const object = call.library.structs.isObject(pointee.native)
  return suspect.spare.some((each) => {
    const next = suspect.offsetOf(each) === 1
    if (each.name === '') return next && !object
    if (!mayCount(each.name)) return next && isSize(each) && !object && !hasWord(each.name, INDEXES)
    // A size is that of something else: `open(stream **out, size_t size)`.
    const measures = lengthName(each.name)?.counts === false || /len/i.test(each.name)
    return object
      ? next && !measures && lengthName(each.name) !== undefined
      : !(receivesOne(suspect) && measures)
  })
}

/** `get_params(self, PARAM *params)`, `filters_copy(const filter *from, filter *to)` */
export function namesSeveral(suspect: Suspect): boolean {
  const nouns = suspect.typeNames.map((name) => wordsIn(name.replace(/_s?t$/, '')).at(-1))
  const isPluralOfType = (word: string) => nouns.some((noun) => word === `${noun}s`)
  const linked = suspect.call.library.structs.isLinked(suspect.pointee.native)
  return !linked && [...suspect.words, ...suspect.verbs].some(isPluralOfType)
}
