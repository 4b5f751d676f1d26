// Doubts about the standing assumption: that native code neither keeps nor frees an argument.
import { resolve } from '../../../model/types.js'
import { LABEL, isNarrow } from '../name-hints.js'
import { isAlike, isRecord, isVoid, type Slot } from '../slot.js'
import type { Doubt, Suspect, Verdict } from './suspect.js'

const KEPT_PROSE = new RegExp(
  [
    /(?:must|should|needs? to|has to|have to) (?:not be (?:freed|released|deallocated|destroyed|moved) (?:until|while|before)|(?:remain|stay|be kept|be|continue to be) (?:valid|alive|allocated|available|around|in scope) (?:for|until|while|as long|during the (?:life|whole|entire)|through)|remain|stay|persist|outlive|be kept|be static)/,
    /(?:is|are|be|does|do|will|it's) not (?:be )?cop(?:y|ied)\b|(?:isn|aren|won|doesn)'t (?:be )?cop(?:y|ied)\b|\bno copy\b|without (?:copying|making a copy)|not make a copy/,
    /(?:keeps?|stores?|retains?|holds?|saves?|remembers?) (?:a |the |this |its |only )*(?:pointer|reference|address) to (?:it|this|the (?:\w+ )?(?:buffer|data|string|memory|array))|pointer (?:is|will be) (?:kept|retained|saved)\b/,
    /(?<!not |n't )(?:takes?|taking|assumes?|transfers?) (?:over )?(?:the )?ownership(?! to the caller)|ownership (?:of \S+ )?(?:is|will be) (?:taken|transferred|passed)(?! to the caller)|(?:will be|is) (?:freed|released) (?:by the library|when|automatically)|lifetime of/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'i',
)

const MEMORY =
  /^(?:mem|memory|buf|buffer|buffers|input|output|source|storage|data|pixels|scratch|arena|pool|heap|stack)$/
const STORES = /^(?:set|bind|register|attach|install|link|use|assign|supply|provide|feed)$/
const ADDS = /^(?:add|append|prepend|insert|push|put|enqueue|define|connect|hook)$/
const MAKES = /^(?:new|create|open|init|initiali[sz]e|setup|begin|start|alloc|make|from|for)$/
const COPIES = /^(?:copy|dup|clone|lookup|find|get|equal|cmp|compare|hash)$/

const isLabel = ({ shape, slot }: Suspect) => shape.kind === 'text' && LABEL.test(slot.name)

/** A `noescape` in the header, or a back end that keeps the argument, answers all of these. */
const unlessKept =
  (judge: Doubt['judge']): Doubt['judge'] =>
  (suspect) =>
    suspect.slot.term.lifetime === undefined && !suspect.pointee.pointer.reference && judge(suspect)

const kept = (judge: Doubt['judge']): Doubt => ({
  shapes: ['text', 'array', 'one'],
  settledBy: ['capacity'],
  judge: unlessKept((suspect) => !suspect.call.keeps && judge(suspect)),
  problem: 'may be kept after the call',
  remedy: `'lifetime', which is 'call' if it is not`,
})

/** Whether a struct that the call gives back or fills in has a pointer that could point into the argument. */
function pointsInto(suspect: Suspect): Verdict {
  const { call, pointee, shape } = suspect
  const couldHold = (slot: Slot, exactly: boolean) =>
    call.library.structs.pointersIn((slot.pointee ?? slot).native).some(({ to, constant, field }) => {
      const alike = isAlike({ native: to }, pointee) && constant === pointee.pointer.constant
      const bytes =
        isNarrow(suspect.slot) &&
        (resolve(to).kind === 'void' || isAlike({ native: to }, pointee) || isVoid(pointee))
      return exactly
        ? alike
        : alike || (bytes && !/user|opaque/i.test(field) && resolve(to).kind !== 'function')
    })
  const { result } = call
  const byValue = isRecord(result) && !call.handleOf(result)
  if (byValue && couldHold(result, true))
    return isLabel(suspect) && !/name/i.test(suspect.slot.name) ? 'often' : 'shown'
  if (byValue && couldHold(result, false) && !isLabel(suspect)) return 'often'
  if (result.term.shape.value.kind === 'address' && shape.kind === 'array') return 'often'
  const filled = (each: Slot) =>
    each.pointee?.pointer.constant === false &&
    (each.term.shape.value.kind === 'one' || call.library.structs.roleOf(each.pointee.native) === 'inPlace')
  const stateless = (each: Slot) =>
    each.term.shape.value.kind === 'one' || suspect.calls(MAKES) || suspect.calls(STORES)
  return (
    shape.kind !== 'one' &&
    suspect.others.some(
      (each) => filled(each) && stateless(each) && couldHold(each, shape.kind === 'text'),
    ) &&
    'often'
  )
}

export const KEEPING_DOUBTS: Doubt[] = [
  // `lib_free(char *text)`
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
    judge: ({ call: { words, kind }, slot, pointee }) => {
      const verbs = kind === 'function' ? words : [words[0], words.at(-1)]
      const frees = verbs.some((word = '') => /^(?:free(?!ze|type)|realloc|dealloc)/.test(word))
      return (
        frees &&
        slot.facts.direction === undefined &&
        !(kind !== 'function' && pointee.pointer.reference) &&
        'shown'
      )
    },
    problem: 'may be freed by the call',
    remedy: `'direction' if it is not, or name the function under 'free'`,
  },
  // `list_destroy(list *self)`, where nothing suggests that the caller makes a `list`
  {
    shapes: ['array', 'one'],
    settledBy: ['direction'],
    judge: unlessKept((suspect) => {
      const { call, pointee, index, others } = suspect
      const ends = suspect.calls(
        /^(?:destroy|delete|del|release|unref|dispose|discard|unmap|munmap|\w+free)$/,
      )
      const subject = index === 0 || others.every(({ term }) => term.shape.value.kind === 'handle')
      return (
        ends && subject && suspect.writable && !call.library.structs.isCallerMade(pointee.native) && 'often'
      )
    }),
    problem: 'may be freed by the call',
    remedy: `'direction' if it is not`,
  },
  // `g_bytes_new_take(data, size)`, `g_quark_from_static_string(string)`, `load_inplace(data, size)`
  kept((suspect) => {
    const { shape, slot, call } = suspect
    if (shape.kind === 'one' || !(isNarrow(slot) || suspect.makesHandle || suspect.calls(STORES)))
      return false
    const name = call.words.join(' ')
    if (/\b(?:static|in ?place|in ?situ|no ?copy|zero ?copy|steal|adopt|borrow(?:ed)?)\b/.test(name))
      return 'shown'
    if (/\b(?:take|own(?:ed)?)\b/.test(name)) return isLabel(suspect) ? 'often' : 'shown'
    return (
      /\b(?:const|ref|reference|wrap|view|external|weak|shallow|alias|cs)\b/.test(name) &&
      !isLabel(suspect) &&
      'often'
    )
  }),
  // "The buffer must remain valid until the stream is closed."
  kept((suspect) => {
    if (suspect.slot.term.direction?.value === 'out') return false
    if (KEPT_PROSE.test(suspect.entryOf(suspect.slot))) return 'shown'
    const about = suspect.sentences.filter((each) => KEPT_PROSE.test(each) && !/\breturn/i.test(each))
    if (about.some((each) => suspect.prose.includes(each)))
      return suspect.call.result.pointee && suspect.shape.kind !== 'array' ? 'often' : 'shown'
    return about.length > 0 && !isLabel(suspect) && 'often'
  }),
  // `View view_of(const char *source)`, `parse(const char *text, url *parts)`
  { ...kept(pointsInto), problem: 'may be what a result points into, which would then dangle' },
  // `BIO_new_mem_buf(buf, len)`, `set_input(self, data, size)`, `submit(queue, data, size, done)`
  kept((suspect) => {
    const { shape, call, writable } = suspect
    if (shape.kind !== 'array') return false
    const object =
      suspect.others.some(({ term }) => ['handle', 'one'].includes(term.shape.value.kind)) ||
      call.kind !== 'function'
    const memory = suspect.calls(MEMORY) || writable
    const later = suspect.calls(/^(?:async|submit|enqueue|queue|schedule|post|defer|prep|nb|nonblocking)$/)
    const given = suspect.makesHandle && !suspect.calls(COPIES)
    const stored =
      (suspect.calls(STORES) && memory) || (suspect.calls(MAKES) && object && !suspect.calls(COPIES))
    return (later || given || stored || call.parameters.some(({ callback }) => callback)) && 'often'
  }),
  // `reader_for_doc(const char *text)`
  kept((suspect) => {
    const reads = suspect.calls(
      /^(?:reader|iter|iterator|scanner|lexer|tokeni[sz]er|stream|cursor|slice|mem|memory|input)$/,
    )
    const starts =
      suspect.makesHandle || suspect.calls(MAKES) || suspect.calls(STORES) || suspect.calls(/^text$/)
    return suspect.shape.kind === 'text' && !isLabel(suspect) && reads && starts && 'often'
  }),
  // `register_driver(const driver *table)`, `set_abort_flag(self, int *flag)`, `list_add(list, node *item)`
  kept((suspect) => {
    const { call, pointee, index, writable, shape, slot } = suspect
    if (shape.kind === 'text' || slot.term.direction?.value === 'out' || suspect.calls(/^(?:get|query)$/))
      return false
    const pointers = call.library.structs.pointersIn(pointee.native)
    const gives = suspect.calls(STORES) || suspect.calls(ADDS)
    const subject = index === 0 && call.kind === 'function' && call.parameters.length > 1
    if (subject && writable) return false
    if (
      pointers.some(({ to }) => resolve(to).kind === 'function') &&
      (gives || suspect.calls(MAKES) || suspect.makesHandle)
    )
      return !(writable && suspect.calls(/^(?:init|defaults?)$/) && call.parameters.length <= 2) && 'often'
    if (pointers.length > 0) return (gives || (writable && suspect.makesHandle)) && 'often'
    const report = suspect.named(/^(?:err|error|status|result|ret|out|old|prev|previous|errcode|code)$/)
    return writable && shape.kind === 'one' && suspect.calls(STORES) && !report && 'often'
  }),
  // `deflateInit(z_stream *strm)`, after which zlib knows the stream by its address
  {
    shapes: ['one'],
    settledBy: ['lifetime'],
    judge: ({ call: { library }, pointee }) =>
      library.structs.roleOf(pointee.native) === 'inPlace' &&
      library.notesOf(library.namesOfType(pointee.native)).get('inPlace') === undefined &&
      'often',
    problem: 'points to a struct whose address the library may remember, and which the collector may move',
    remedy: `'inPlace'`,
    on: 'type',
  },
]
