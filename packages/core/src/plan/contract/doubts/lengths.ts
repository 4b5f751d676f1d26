// Doubts about a length that was paired with its pointer by name or place.
import { wordsIn } from '../../names/dotnet-names.js'
import { lengthOf } from '../contract.js'
import {
  anyOf,
  asLength,
  CONTEXT,
  DIMENSIONS,
  hasWord,
  isNarrow,
  isRelated,
  isSize,
  LABEL,
  lengthName,
  mayCount,
  STRIDES,
} from '../name-hints.js'
import { isAlike, isRecord, isVoid, type Slot } from '../slot.js'
import { entryOf, proseOf, saying } from './comment.js'
import type { Doubt, Judge } from './doubt.js'
import { kindOf } from './suspect.js'
import { bytesOrElements, countsSomethingElse, otherUnit } from './units.js'

const FACTORS = anyOf(
  'n nb nr num count cnt nmemb n?items n?elems? nelts? n?elements n?blocks n?records max(?:num|count|n) n?members n?objs?',
)
const ELEMENTS = anyOf('(?:elem|element|elt|item|entry|member|unit|record|obj|object|type|sample|pixel)s?')
const SAYS_IN_OUT = saying(
  // "upon entry", "[in,out]", "Input = the capacity"
  /\b(?:(?:up)?on|at) (?:entry|input)\b|\bin(?:put)? ?(?:\/|and|,|-)? ?out(?:put)?\b|\bin(?:put)? ?[:=]|\binitially\b|before (?:the |this )?call/,
  // "must be set to the size of the buffer"
  /(?:set|initiali[sz]ed?) (?:\S+ ){0,3}to the (?:size|length|capacity|number)|(?:size|capacity) of the (?:\w+ )?buffer/,
)
/** "not counting the terminator", "at least" */
const SAYS_MORE = /(?:not (?:includ|count)|exclud|without|plus)\w* (?:\S+ ){0,3}(?:nul|null|terminat|zero)/i
/** "len + 1", "2 * len" */
const FORMULAS = /(\w+)\W{0,3}[+*] ?\w|\d ?\* ?\W?(\w+)/g

/** `SDL_RWread(context, void *ptr, size_t size, size_t maxnum)` */
const isProduct: Judge = (suspect) => {
  const { length, slot, spare, call, pointee } = suspect
  const name = length && asLength(call, length)
  if (!length || !name) return false
  const beside = (each: Slot) => Math.abs(suspect.offsetOf(each) - suspect.offsetOf(length)) === 1
  const multiplies = (each: Slot) => {
    const words = wordsIn(each.name)
    if (words.some((word) => ELEMENTS.test(word)) && lengthName(each.name)?.counts === false) return true
    const bare = words.every(
      (word) => FACTORS.test(word) || /^(?:max|of|number)$/.test(word) || ELEMENTS.test(word),
    )
    return !name.counts && beside(each) && bare && words.some((word) => FACTORS.test(word))
  }
  if (isNarrow(slot) && spare.some(multiplies)) return isVoid(pointee) ? 'shown' : 'often'
  const shapes = (each: Slot) =>
    !isRecord(pointee) && (hasWord(each.name, DIMENSIONS) || hasWord(each.name, STRIDES))
  // `append(text, int length, int capacity)`: either may be how far it goes.
  const rivals = (each: Slot) => {
    if (each.name === '') return isSize(each)
    const other = lengthName(each.name)
    if (other && (other.stem === '' || isRelated(slot.name, other))) return true
    return mayCount(each.name) && (suspect.writable || (isVoid(pointee) && beside(each)))
  }
  return spare.some((each) => shapes(each) || rivals(each)) && 'often'
}

/** `HMAC_Final(context, unsigned char *md, unsigned *len)` */
const onlyWritten: Judge = ({ length, call, slot, pointee }) => {
  const direction = length?.pointee && length.term.direction
  if (!length || !direction || slot.peek('capacity')) return false
  if (direction.evidence !== 'assumed') return direction.value === 'out' && 'shown'
  // `list(int *count, item **items)` gives an array of its own.
  if (pointee.native.kind === 'pointer') return 'often'
  // `enumerate(uint32_t *pItemCount, Item *pItems)` is asked twice, first for the count.
  const enumerates = /^p[A-Z]\w*Count$/.test(length.name) && !isNarrow(slot)
  return !enumerates && !SAYS_IN_OUT.test(proseOf(call, length)) && 'often'
}

/** `to_hex(const char *source, char *target, size_t len)`, "stores n + 1 bytes", `pad(data, len)` */
const writesMore: Judge = (suspect) => {
  const { length, writable, others, call } = suspect
  if (!length || !writable) return false
  const entry = entryOf(call, length)
  const prose = `${suspect.prose} ${entry}`
  const formula = [...prose.matchAll(FORMULAS)].some(([, left, right]) => (left ?? right) === length.name)
  if ((formula || SAYS_MORE.test(prose)) && !/^(?:\S+ ){0,6}(?:size|capacity) of/i.test(entry)) return 'often'
  const unmeasured = others.filter((each) => !lengthOf(each.term.shape.value))
  const isSource = (each: Slot) =>
    ['text', 'address'].includes(kindOf(each)) && !LABEL.test(each.name) && !CONTEXT.test(each.name)
  const own = asLength(call, length)
  const measuresSource =
    own?.counts && own.stem === '' && !/max/i.test(length.name) && unmeasured.some(isSource)
  const grows =
    suspect.does(/^append$/) || (suspect.does(/^(?:pad|encrypt)$/) && unmeasured.length === others.length)
  return (measuresSource || grows) && 'often'
}

/** `truncate(const char *path, off_t length)`, `unlock(const char *keyfile, size_t keyfile_size)` */
const measuresFile: Judge = (suspect) => {
  const { shape, slot, length } = suspect
  if (shape.kind !== 'text' || !length || !/path|file/i.test(slot.name)) return false
  if (lengthName(length.name)?.stem !== '' && /len/i.test(length.name)) return false
  return suspect.does(/truncate|allocate|resize/) ? 'shown' : 'often'
}

/** `strncmp(const char *a, const char *b, size_t n)`: the length bounds both. */
const boundsBoth: Judge = ({ call, length, index, pointee, shape }) => {
  const previous = call.parameters[index - 1]
  if (shape.kind !== 'text' || !length || !previous?.pointee || !isAlike(previous.pointee, pointee))
    return false
  const bare = lengthName(length.name)?.stem === '' || length.name === ''
  return bare && !LABEL.test(previous.name) && 'often'
}

const doubt = (problem: string, remedy: string, ...judges: Judge[]): Doubt => ({
  shapes: ['array', 'text'],
  settledBy: 'anything',
  judges,
  problem,
  remedy,
})

export const LENGTH_DOUBTS: Doubt[] = [
  doubt(
    'has a length that may be the product of several parameters',
    `'length' or 'byteLength', such as 'size * count'`,
    isProduct,
  ),
  {
    ...doubt(
      'has a length that may be in another unit',
      `'length' or 'byteLength'`,
      bytesOrElements,
      otherUnit,
      countsSomethingElse,
    ),
    shapes: ['array'],
  },
  {
    ...doubt(
      'has a length that may only be written, and then says nothing of its capacity',
      `'direction: inout' if native code reads it`,
      onlyWritten,
    ),
    on: 'length',
  },
  {
    ...doubt('may get more than its length says', `'length', such as '2 * len + 1'`, writesMore),
    shapes: ['array'],
  },
  doubt(
    'has a length that may be that of something else',
    `'length', which is false if it ends at a NUL`,
    boundsBoth,
    measuresFile,
  ),
]
