// Doubts about text and addresses that got no length, although the call may have one for them.
import { lengthOf } from '../contract.js'
import {
  anyOf,
  CONTEXT,
  DIMENSIONS,
  hasWord,
  isRelated,
  isSize,
  lengthName,
  mayCount,
  STRIDES,
} from '../name-hints.js'
import { isInteger, type Slot } from '../slot.js'
import { saying } from './comment.js'
import type { Doubt, Judge } from './doubt.js'
import { kindOf, type Suspect } from './suspect.js'

const BINARY = anyOf(
  'buf buffer data bytes blob mem block packet digest hash iv ivec nonce salt raw bin binary bits bitmap pixels mask verifier seed mac',
)
/** They point into another string. */
const POSITIONS = anyOf('ptr p pos start end cursor')
const OFFSETS = /^(?:start|byte_?)?(?:off|offset|pos|start|end|index)$|^(?:start|end)_?(?:pos|index)$/i
const SECRETS = anyOf('secret signature digest hash iv nonce salt seed blob bin binary packet')
const INPUTS = anyOf('buf buffer data in input src')
/** "need not be NUL-terminated" */
export const SAYS_UNTERMINATED = /\b(?:not|n't)(?: \w+){0,3} \W?(?:nul|null|zero|0)\W{0,2}[- ]terminated/i
/** "a buffer of 32 bytes" */
const SAYS_BINARY = saying(SAYS_UNTERMINATED, /\b\d+[- ](?:bytes?|octets?)\b|\bbinary\b|\barray of\b/)

const isCipherKey = (suspect: Suspect) =>
  suspect.named(/^key$/) && suspect.calls(/crypt|cipher|^(?:aes|des|hmac)/)

/** `write(const char *s, int n)`, `skip(const char *text, int offset)` */
const hasMeasure: Judge = (suspect) => {
  const { slot, spare, call, others } = suspect
  const measures = (each: Slot) => isRelated(slot.name, lengthName(each.name) ?? { counts: false, stem: '' })
  // Whatever else its name says: it may be misspelt, or use another word for the text.
  const follows = (each: Slot) => suspect.offsetOf(each) === 1 && /^(?:size|n)$|len(?:gth)?$/i.test(each.name)
  if (spare.some((each) => measures(each) || follows(each))) return 'often'
  if (suspect.isLabel) return false
  const near = (each: Slot) => [1, 2, -1].includes(suspect.offsetOf(each))
  const mayMeasure = (each: Slot) => {
    if (suspect.offsetOf(each) === 1 && (each.name === '' || isSize(each))) return true
    return (
      OFFSETS.test(each.name) || (mayCount(each.name) && (near(each) || lengthName(each.name)?.stem === ''))
    )
  }
  const inOut = (each: Slot) =>
    isInteger(each.pointee ?? each) &&
    mayCount(each.name) &&
    !call.claimed.has(each) &&
    near(each) &&
    (suspect.named(INPUTS) || measures(each) || (suspect.offsetOf(each) === 1 && /len/i.test(each.name)))
  return (spare.some(mayMeasure) || others.some(inOut)) && 'often'
}

/** `verify(const char *digest)`, `offset_of(const char *text, const char *pos)` */
const isBinary: Judge = (suspect) => {
  const { slot, others } = suspect
  if (suspect.isLabel || (/string\b/i.test(suspect.entry) && !SAYS_UNTERMINATED.test(suspect.entry)))
    return false

  const position =
    /^(?:pos|end|last)$/.test(slot.name) ||
    (suspect.named(POSITIONS) && others.some((each) => kindOf(each) === 'text'))
  const binary = slot.name ? suspect.named(BINARY) : suspect.does(BINARY)
  return (binary || isCipherKey(suspect) || position || SAYS_BINARY.test(suspect.entry)) && 'often'
}

/** `copy(void *target, const void *source, size_t size)`. Edition 1 has these as plain addresses, and says nothing. */
const isBuffer: Judge = ({ call, slot }) => {
  if (call.kind === 'callback' || CONTEXT.test(slot.name) || call.parameters.some(({ callback }) => callback))
    return false
  const measures = (each: Slot) =>
    each.name
      ? mayCount(each.name) || hasWord(each.name, DIMENSIONS) || hasWord(each.name, STRIDES)
      : isSize(each)
  return call.parameters.some((each) => isInteger(each.pointee ?? each) && measures(each)) && 'often'
}

export const UNMEASURED_DOUBTS: Doubt[] = [
  {
    shapes: ['text'],
    settledBy: 'anything',
    judges: [hasMeasure, isBinary].map(
      (judge) => (suspect) =>
        !lengthOf(suspect.shape) && suspect.slot.notes.peek('length') !== false && judge(suspect),
    ),
    problem: 'may not end at a NUL',
    remedy: `'length', or 'text' if it does`,
  },
  // `unlock(const char *secret, size_t secret_size)`
  {
    shapes: ['text'],
    settledBy: 'anything',
    judges: [
      (suspect) =>
        suspect.length &&
        !suspect.slot.peek('text') &&
        (suspect.named(SECRETS) || isCipherKey(suspect)) &&
        'often',
    ],
    problem: 'may be bytes that no string can hold',
    remedy: `'text', which is false if it is`,
  },
  {
    shapes: ['address'],
    settledBy: ['raw', 'userData'],
    judges: [isBuffer],
    problem: 'points to an unknown number of bytes',
    remedy: `'byteLength', or 'raw' for a plain address`,
  },
]
