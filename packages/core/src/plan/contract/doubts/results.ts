// Doubts about what comes back, as a result or through an out parameter.
import { lengthOf } from '../contract.js'
import { anyOf } from '../name-hints.js'
import type { Doubt, Judge } from './doubt.js'
import { TOKEN_DOUBT } from './holding.js'
import type { Suspect } from './suspect.js'
import { SAYS_UNTERMINATED } from './unmeasured.js'

const MEMORY = anyOf('data bytes buf buffer blob raw ptr begin end bin binary payload body contents? digest')
const CONTENTS = anyOf('value val text str string')
const MEASURES = ['len', 'length', 'size', 'bytes', 'lengthbytes']
const ALLOCATES = anyOf('\\w*dup alloc malloc')
const SAYS_OWNED =
  /(?<!not |n't |never |no )\b(?:must|should|needs? to|has to|responsible (?:for|to)) (?:be )?(?:free|releas|dealloc)|newly[- ]allocated|\bfree (?:it |this )?(?:with|using)\b|transfer full/i

const lastWord = ({ call }: Suspect) => call.words.at(-1) ?? ''

/** `string_value(self)` beside `string_length(self)`, which would be needless if a NUL ended it. */
function hasLengthFunction(suspect: Suspect): boolean {
  const { words, library, kind } = suspect.call
  const stems = CONTENTS.test(lastWord(suspect)) ? [words, words.slice(0, -1)] : [words]
  return (
    kind === 'function' &&
    stems.some((stem) => MEASURES.some((word) => library.structs.uses.hasFunction([...stem, word])))
  )
}

/** `const char *blob_data(blob *self, size_t *size)` */
const unterminated: Judge = (suspect) => {
  if (lengthOf(suspect.shape)) return false
  const { prose } = suspect
  if (SAYS_UNTERMINATED.test(prose)) return 'shown'
  if (
    /\b(?:embedded|contain) (?:\S+ )?(?:nul|null|zero)|\bbinary data\b/i.test(prose) ||
    hasLengthFunction(suspect)
  )
    return 'often'
  const terminated = /(?:nul|null|zero)[- ]terminated/i.test(prose)
  return !terminated && (suspect.givesCount || MEMORY.test(lastWord(suspect))) && 'often'
}

/** `const char *describe(…)`: "The caller must free it." */
const owned: Judge = (suspect) => {
  const { slot, prose } = suspect
  const said = SAYS_OWNED.test(prose) && !/\b(?:not|never) (?:\w+ ){0,3}(?:free|releas|dealloc)/i.test(prose)
  return slot.term.owned === undefined && (said || suspect.does(ALLOCATES)) && 'often'
}

/** `const mode *list_modes(int *count)` */
const several: Judge = (suspect) => {
  const { call, slot, shape, pointee, typeNames } = suspect
  const open =
    shape.kind === 'one' ? suspect.guessed : call.kind === 'function' && call.handleOf(slot) === 'usually'
  if (!open) return false
  const collective = typeNames.some((name) => /array|list|vec|table|tbl|set|s(?:_t)?$/i.test(name))
  if (/^(?:\S+ ){0,5}array of\b/i.test(suspect.entry) && !collective)
    return shape.kind === 'one' ? 'shown' : 'often'
  const { structs } = call.library
  if (shape.kind === 'handle' && (structs.isObject(pointee.native) || structs.isLinked(pointee.native)))
    return false
  const last = lastWord(suspect)
  const plural =
    slot === call.result &&
    /[^su]s$|^(?:list|array|table|all)$/.test(last) &&
    !/^(?:bounds|extents)$/.test(last)
  return (suspect.givesCount || (plural && !collective)) && 'often'
}

/** `const AVCodec *find_encoder(…)`, which `is_encoder(const AVCodec *)` knows by its address */
const losesAddress: Judge = ({ call, pointee, role, typeNames }) =>
  !pointee.pointer.reference &&
  role !== undefined &&
  call.library.notesOf(typeNames).peek('handle') === undefined &&
  'often'

export const RESULT_DOUBTS: Doubt[] = [
  {
    shapes: ['text'],
    settledBy: 'anything',
    judges: [unterminated],
    problem: 'may not end at a NUL',
    remedy: `'length', or 'text' if it does`,
  },
  TOKEN_DOUBT,
  {
    shapes: ['text', 'one', 'array'],
    settledBy: ['free', 'owned', 'freeEach'],
    judges: [owned],
    problem: 'gives memory that may need freeing',
    remedy: `'free', or 'owned: false'`,
  },
  {
    shapes: ['one', 'handle'],
    settledBy: ['length', 'free', 'owned'],
    judges: [several],
    problem: 'may point to several elements',
    remedy: `'length' or 'terminated', or 'length: false' if it is one`,
  },
  {
    shapes: ['one'],
    settledBy: ['free', 'length'],
    judges: [losesAddress],
    problem: 'is given as a copy, although other functions take its address',
    remedy: `'handle'`,
    on: 'type',
  },
]
