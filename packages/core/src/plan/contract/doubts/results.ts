// Doubts about what comes back, as a result or through an out parameter.
import { lengthOf } from '../contract.js'
import { mayCount } from '../name-hints.js'
import { isInteger, type Slot } from '../slot.js'
import type { Doubt, Suspect } from './suspect.js'

/** Whether the call also gives back a number that could be the length. */
const givesCount = ({ call }: Suspect): boolean =>
  call.parameters.some(
    (each: Slot) =>
      each.pointee?.pointer.constant === false &&
      isInteger(each.pointee) &&
      !call.claimed.has(each) &&
      (each.name === '' || mayCount(each.name)),
  )

const lastWord = ({ call }: Suspect) => call.words.at(-1) ?? ''

export const RESULT_DOUBTS: Doubt[] = [
  // `const char *blob_data(blob *self, size_t *size)`
  {
    shapes: ['text'],
    settledBy: ['text'],
    judge: (suspect) => {
      if (!suspect.guessed || lengthOf(suspect.shape)) return false
      const prose = suspect.proseOf(suspect.slot)
      if (/\b(?:not|n't)(?: \w+){0,3} \W?(?:nul|null|zero|0)\W{0,2}[- ]terminated/i.test(prose))
        return 'shown'
      const terminated = /(?:nul|null|zero)[- ]terminated/i.test(prose)
      const memory =
        /^(?:data|bytes|buf|buffer|blob|raw|ptr|begin|end|bin|binary|payload|body|contents?|digest)$/.test(
          lastWord(suspect),
        )
      return !terminated && (givesCount(suspect) || memory) && 'often'
    },
    problem: 'may not end at a NUL',
    remedy: `'length', or 'text' if it does`,
  },
  // `const char *describe(…)`: "The caller must free it."
  {
    shapes: ['text', 'one', 'array'],
    settledBy: ['free', 'owned', 'freeEach'],
    judge: (suspect) => {
      const freed =
        /(?<!not |n't |never |no )\b(?:must|should|needs? to|responsible (?:for|to)) (?:be )?(?:free|releas|dealloc)|newly[- ]allocated/i
      const prose = suspect.proseOf(suspect.slot)
      return (
        suspect.slot.term.owned === undefined &&
        freed.test(prose) &&
        !/\b(?:not|never)\b/i.test(prose) &&
        'often'
      )
    },
    problem: 'gives memory that may need freeing',
    remedy: `'free', or 'owned: false'`,
  },
  // `const mode *list_modes(int *count)`
  {
    shapes: ['one', 'handle'],
    settledBy: ['length', 'free', 'owned'],
    judge: (suspect) => {
      const { call, slot, shape, pointee } = suspect
      if (
        shape.kind === 'one'
          ? !suspect.guessed
          : call.kind !== 'function' || call.handleOf(slot) !== 'usually'
      )
        return false
      const collective = call.library
        .namesOfType(pointee.native)
        .some((name) => /array|list|vec|table|s(?:_t)?$/i.test(name))
      if (collective) return false
      if (/^(?:\S+ ){0,5}array of\b/i.test(suspect.entryOf(slot)))
        return shape.kind === 'one' ? 'shown' : 'often'
      return (
        (givesCount(suspect) ||
          (slot === call.result &&
            /[^su]s$|^(?:list|array|table)$/.test(lastWord(suspect)) &&
            !/^(?:bounds|extents)$/.test(lastWord(suspect)))) &&
        'often'
      )
    },
    problem: 'may point to several elements',
    remedy: `'length' or 'terminated', or 'length: false' if it is one`,
  },
  // `const AVCodec *find_encoder(…)`, which `is_encoder(const AVCodec *)` knows by its address
  {
    shapes: ['one'],
    settledBy: ['free', 'length'],
    judge: ({ call: { library }, pointee }) =>
      !pointee.pointer.reference &&
      library.structs.roleOf(pointee.native) !== undefined &&
      library.notesOf(library.namesOfType(pointee.native)).peek('handle') === undefined &&
      'often',
    problem: 'is given as a copy, although other functions take its address',
    remedy: `'handle'`,
    on: 'type',
  },
]
