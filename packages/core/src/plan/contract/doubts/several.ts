// Doubts about a pointer that is taken for one value. Where native code expects many, that overruns.
import { anyOf, FIGURES, hasWord, isPlural, lengthName, mayCount } from '../name-hints.js'
import { isAlike, isRecord, isVoid, pointeeOf, type Slot } from '../slot.js'
import { saying } from './comment.js'
import { besideCount, IS_ARRAY, mayBeCounted, namesSeveral, receivesOne } from './counts.js'
import type { Doubt, Judge } from './doubt.js'
import { isFigure, looksSingle } from './single.js'
import { kindOf, type Suspect } from './suspect.js'
import { MAKES, READS } from './verbs.js'

const SAYS_ARRAY = saying(
  // "an array of", "the output array"
  /\b(?:array|vector|matrix|table) of\b|\b(?:an?|the|this|output|input) (?:\S+ ){0,2}array\b|^array\b/,
  // "256 values", "room for"
  /\b(?!1 )\d+[- ](?:\w+ )?(?:elements?|values|entries|items|floats|ints|integers|doubles|words)\b|\b(?:room|space) for\b/,
  // "a NULL-terminated list"
  /\b(?:null|zero|nul)[- ]terminated (?:list|array)|\bterminated (?:by|with)\b/,
)
const IS_FIGURE = /^(?:\S+ ){0,9}(?:number|size|length|count|index) /i
const MUST_BE_NULL =
  /^(?:\S+ ){0,4}(?:must|should) be (?:set to )?(?:NULL|nullptr)\b(?! (?:if|or|when|unless|for|to|-?term))/i
/** They end in `s`, and are one struct. */
const SINGULARS =
  /^(?:bounds|extents|stats|attrs|abs|res|[tcrpmfonwd]s|hints|contents|opts|options|params|settings)$/i
const TABLES = anyOf('array\\d* palette colormap table lut vec vector iov')
/** The wrapper is refused for a better reason: nobody has said who owns what comes back. */
function isBarePointer(suspect: Suspect): boolean {
  const inner = pointeeOf(suspect.pointee)
  return (
    inner !== undefined && !isVoid(inner) && !suspect.call.handleOf(suspect.pointee) && receivesOne(suspect)
  )
}

/** "ramp: an array of 256 values" */
const saidToBeMany: Judge = (suspect) => {
  const { call, pointee, slot, entry } = suspect
  if (!call.docs) return false
  if (isRecord(pointee)) {
    if (suspect.isCollective) return false
    if (IS_ARRAY.test(entry)) return 'shown'
    return !call.library.structs.isObject(pointee.native) && SAYS_ARRAY.test(suspect.prose) && 'often'
  }
  const figure = mayCount(slot.name) || FIGURES.test(suspect.words.at(-1) ?? '') || IS_FIGURE.test(entry)
  if (figure || !SAYS_ARRAY.test(suspect.prose)) return false
  if (SAYS_ARRAY.test(entry)) return 'shown'
  return isFigure(suspect) || receivesOne(suspect) ? 'often' : 'shown'
}

/** `search(self, control **server)`, where other functions give such lists that end at NULL */
function mayBeList(suspect: Suspect): boolean {
  const inner = pointeeOf(suspect.pointee)
  const gives = suspect.does(MAKES) || suspect.does(READS) || suspect.named(/^(?:out|ret|result)$/)
  return inner !== undefined && suspect.call.library.structs.uses.of(inner.native).listed && !gives
}

/** `gamma_ramp(float gamma, uint16_t *ramp)`, with no comment */
const numbers: Judge = (suspect) => {
  const { slot, pointee } = suspect
  if (isRecord(pointee)) return false
  const figure = mayCount(slot.name) || hasWord(slot.name, FIGURES)
  // `get_texts(self, text **first, int *count)` gives an array.
  const givesArray =
    receivesOne(suspect) &&
    !isFigure(suspect) &&
    suspect.givesCount &&
    suspect.call.handleOf(pointee) !== 'always'
  return (
    (!looksSingle(suspect) || givesArray || mayBeList(suspect) || (!figure && mayBeCounted(suspect))) &&
    'often'
  )
}

/** `parse(const option *table)`, which ends at an empty one, and `move(point *out, const point *points, int n)` */
const structs: Judge = (suspect) => {
  const { call, slot, pointee, others, writable } = suspect
  if (!isRecord(pointee)) return false
  const last = suspect.words.at(-1) ?? '?'
  const sharesType = suspect.typeNames.some((name) => name.toLowerCase().includes(last))
  const several = isPlural(slot) && !SINGULARS.test(slot.name) && !suspect.isCollective
  const plural = !sharesType && (several || TABLES.test(last))
  const entry = !writable && call.library.structs.isTableEntry(pointee.native)
  const parallel = (each: Slot) => kindOf(each) === 'array' && each.pointee && isAlike(each.pointee, pointee)
  const counted = mayBeCounted(suspect) || (isPlural(slot) && suspect.givesCount)
  return (plural || namesSeveral(suspect) || entry || counted || others.some(parallel)) && 'often'
}

/** COM's `Next(ULONG celt, [out] ITEM *rgelt, …)`: MIDL leaves `size_is` out of local methods. */
const comArray: Judge = ({ call, slot, spare }) => {
  if (call.kind !== 'com' || slot.facts.retval || mayCount(slot.name.replace(/^p+/, ''))) return false
  if (!spare.some(({ name }) => /^c(?:elt$|[A-Z])/.test(name) || lengthName(name)?.counts)) return false
  const plural = !slot.facts.single && isPlural(slot) && !/flags$/i.test(slot.name)
  return (/^p?rg/.test(slot.name) || plural) && 'shown'
}

/** `merge(const shape *shapes, int n)`, where a `shape *` is otherwise a handle */
const handles: Judge = (suspect) => {
  const { call, slot, pointee, others } = suspect
  if (pointee.pointer.reference) return false
  const counts = suspect.spare.filter(({ name }) => mayCount(name))
  if (call.kind !== 'function') {
    if (suspect.isCollective) return false
    const next = counts.some((each) => suspect.offsetOf(each) === 1 && /^(?:n|num|count)$/.test(each.name))
    return (isPlural(slot) ? counts.length > 0 : call.kind === 'method' && next) && 'often'
  }
  const isEnd = (each: Slot) => hasWord(each.name, /^end$/) && each.pointee && isAlike(each.pointee, pointee)
  const { structs } = call.library
  if (structs.isLinked(pointee.native) && !/[^su]s$/.test(slot.name)) return false
  if (isPlural(slot) && !suspect.isCollective && counts.length > 0) return 'often'
  if (structs.isObject(pointee.native)) return false
  const range = suspect.named(/^(?:start|begin)$/) && others.some(isEnd)
  const counted =
    suspect.role !== 'extended' && (mayBeCounted(suspect) || (isPlural(slot) && suspect.givesCount))
  return (range || counted || namesSeveral(suspect) || IS_ARRAY.test(suspect.entry)) && 'often'
}

/** `RegQueryInfoKey(…, LPDWORD lpReserved, …)` */
const reserved: Judge = ({ entry, slot }) =>
  (MUST_BE_NULL.test(entry) || /^(?:l?p\w{0,2})?_?reserved\d*$/i.test(slot.name)) && 'shown'

/** `connect(const struct sockaddr *address)`, where the real object is larger */
const extended: Judge = ({ call, pointee, role, typeNames }) =>
  !pointee.pointer.reference &&
  role === 'extended' &&
  call.library.notesOf(typeNames).peek('handle') === undefined &&
  'often'

const UNKNOWN = 'points to an unknown number of elements'

export const SEVERAL_DOUBTS: Doubt[] = [
  {
    shapes: ['one'],
    settledBy: 'anything',
    judges: [reserved],
    problem: 'may have to be NULL',
    remedy: `'value: 0', or 'direction' if it need not be`,
  },
  {
    shapes: ['one'],
    settledBy: 'anything',
    judges: [besideCount, saidToBeMany, numbers, structs].map((judge) => (suspect) => {
      const { call, slot } = suspect
      return (
        !call.claimed.has(slot) && !(call.kind === 'function' && isBarePointer(suspect)) && judge(suspect)
      )
    }),
    problem: UNKNOWN,
    remedy: `'length', 'text', or 'direction' if it is one`,
  },
  {
    shapes: ['one'],
    settledBy: ['direction', 'length'],
    judges: [extended],
    problem: 'points to a struct that may be the start of a larger object',
    remedy: `'handle'`,
    on: 'type',
  },
  {
    shapes: ['one'],
    settledBy: ['direction', 'length'],
    judges: [comArray],
    problem: UNKNOWN,
    remedy: `'length', or 'direction' if it is one`,
  },
  {
    shapes: ['handle'],
    settledBy: ['length', 'owned', 'raw'],
    judges: [handles],
    problem: 'may point to several objects',
    remedy: `'length', which is false if it is one`,
  },
]
