// Doubts about an argument that the call may free.
import { anyOf } from '../name-hints.js'
import type { Doubt, Judge } from './doubt.js'
import { kindOf } from './suspect.js'

const FREES = /^(?:free(?!ze|type)|realloc|dealloc)/
const ENDS = anyOf('destroy delete del release unref dispose discard unmap munmap \\w+free')

/** `lib_free(char *text)`. A struct that only the caller makes just has its contents freed. */
const frees: Judge = ({ call: { words, kind, library, parameters }, slot, pointee, shape }) => {
  const { constant, reference } = pointee.pointer
  // Doxygen's `[in]` is as true of what is freed as of what is read.
  const freeable =
    kind === 'function' && !constant && slot.facts.direction === 'in' && slot === parameters.at(-1)
  if ((slot.facts.direction !== undefined && !freeable) || (kind !== 'function' && reference)) return false
  if (kind === 'function' && shape.kind === 'one' && library.structs.isOnlyCallerMade(pointee.native))
    return false
  const verbs = kind === 'function' ? words : [words[0], words.at(-1)]
  const typeName = verbs.join('').includes('freetype')
  if (typeName || !verbs.some((word = '') => FREES.test(word))) return false
  return freeable && shape.kind === 'one' ? 'often' : 'shown'
}

/** `list_destroy(list *self)`, where nothing suggests that the caller makes a `list` */
const ends: Judge = (suspect) => {
  const { call, slot, pointee, index, others, writable } = suspect
  if (!writable || slot.term.lifetime || pointee.pointer.reference || !suspect.does(ENDS)) return false
  const subject = index === 0 || others.every((each) => kindOf(each) === 'handle')
  const { structs } = call.library
  const callerMade = structs.isCallerMade(pointee.native) && !structs.uses.of(pointee.native).given
  return subject && !callerMade && 'often'
}

const problem = 'may be freed by the call'

export const FREEING_DOUBTS: Doubt[] = [
  {
    shapes: ['text', 'array', 'one'],
    settledBy: [
      'direction',
      'lifetime',
      'length',
      'byteLength',
      'text',
      'optional',
      'name',
      'terminated',
      'capacity',
    ],
    judges: [frees],
    problem,
    remedy: `'direction' if it is not, or name the function under 'free'`,
  },
  {
    shapes: ['array', 'one'],
    settledBy: ['direction'],
    judges: [ends],
    problem,
    remedy: `'direction' if it is not`,
  },
]
