// Pointers that get their length from the pointer beside them: a range, and arrays that share a count.
import { resolve, typedefNames } from '../../model/types.js'
import { wordsIn } from '../names/dotnet-names.js'
import { ASSUMPTIONS } from './assumptions.js'
import { type Length } from './contract.js'
import { asLength, FIGURES, hasWord, isCharacters, isNarrow } from './name-hints.js'
import { labelOf, type Draft } from './site.js'
import { isAlike, isByte, isRecord, isVoid, type Slot } from './slot.js'

export interface Pairing {
  length: Length
  assumption: string
  /** Whether released bindings have it too, for this kind of call. */
  released: boolean
}

export type Rule = (call: Draft, slot: Slot, at: (offset: number) => Slot | undefined) => Pairing | undefined

const STARTS = /^(?:begin|beg|first|start|from)$/
const ENDS = /^(?:end|last|stop|limit)$/

/** `length(const char *begin, const char *end)` and `Text(const char *text, const char *text_end)`. */
export const byRange: Rule = (call, slot, at) => {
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
export function byNeighbour(call: Draft, slot: Slot, pairings: Map<Slot, Pairing>): Pairing | undefined {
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
  const spelling = (each: Slot) => each.pointee && typedefNames(each.pointee.native)[0]
  const alike =
    next?.pointee && slot.pointee && isAlike(next.pointee, slot.pointee) && spelling(next) === spelling(slot)
  const bare =
    lengths.length === 1 && lengths.every((each) => !each.pointee && asLength(call, each)?.stem === '')
  return pairing?.length.kind === 'count' && alike && bare && !isCharacters(next)
    ? { ...pairing, released: false }
    : undefined
}
