// Doubts about the standing assumption, that native code does not keep an argument, from names and comments.

import { lengthOf } from '../contract.js'
import { anyOf, hasWord, isNarrow, mayCount } from '../name-hints.js'
import { isAlike, isRecord, isVoid, pointeeOf, type Slot } from '../slot.js'
import { mentions, saying, sentencesOf } from './comment.js'
import type { Doubt, Judge } from './doubt.js'
import { kindOf, type Suspect } from './suspect.js'
import { ADDS, FILLS, MAKES, MEMORY, READS, STORES } from './verbs.js'

const SAYS_KEPT = saying(
  // "must not be freed until", "must be valid for", "must outlive"
  /(?<!not |n't )(?:must|should|needs? to|has to|have to) (?:not be (?:freed|released|deallocated|destroyed|moved) (?:until|while|before)|(?:be|continue to be) (?:valid|alive|allocated|available|around|in scope) (?:for|until|while|as long|during the (?:life|whole|entire)|through)|remain|stay|persist|outlive|be kept|be static)/,
  // "is not copied", "without making a copy"
  /(?:is|are|be|does|do|will|it's) not (?:be )?cop(?:y|ied)\b|(?:isn|aren|won|doesn)'t (?:be )?cop(?:y|ied)\b|\bno copy\b|without (?:copying|making a copy)|not make a copy/,
  // "keeps a pointer to it"
  /(?:keeps?|stores?|retains?|holds?|saves?|remembers?) (?:a |the |this |its |only )*(?:pointer|reference|address) to (?:it|this|the (?:\w+ )?(?:buffer|data|string|memory|array))|pointer (?:is|will be) (?:kept|retained|saved)\b/,
  // "takes ownership", "will be freed when"
  /(?<!not |n't )(?:takes?|taking|assumes?|transfers?) (?:over )?(?:the )?ownership(?! to the caller)|ownership (?:of \S+ )?(?:is|will be) (?:taken|transferred|passed)(?! to the caller)|(?:will be|is) (?:freed|released) (?:by the library|when|automatically)/,
)
/** "ensure that it remains valid", "a static string", "is referenced by". These are said of results too. */
const HINTS_KEPT = saying(
  /\b(?:remains?|stays?|kept|keep (?:\S+ ){1,3}?)\s?(?:valid|alive|around|allocated|accessible|intact|unchanged)\b|\bvalid (?:until|as long|while|throughout)|\boutlives?\b|\blife ?(?:time|span)\b/,
  /\bstatic(?:ally)? (?:string|storage|allocated|memory|buffer)|\bstring literal|\bshallow\b|\b(?:is|are|be) (?:only )?(?:referenced|retained|borrowed|aliased)\b|\bownership\b|\bnot (?:\w+ )?(?:duplicated|copied)|transfer full/,
  /\b(?:not|n't|never) (?:be )?(?:free|modif|chang|delet|destroy|releas)\w* (?:\S+ ){0,5}(?:until|while|before|as long)\b|\bpoints? (?:directly )?(?:in)?to the (?:original|input|same)/,
)

const UNCOPIED = /\b(?:static|in ?place|in ?situ|no ?copy|zero ?copy|steal|adopt|borrow(?:ed)?)\b/
const TAKES = anyOf('take own owned')
const SHARES = anyOf(
  'const ref reference wrap view external weak shallow alias cs \\w*literal nodup set0 add0',
)
const COPY_FLAGS = anyOf('copy nocopy dup own owned ownership take static')
const LATER = anyOf('async submit enqueue schedule post defer prep nonblocking')
const PINS = anyOf('m(?:un)?lock m?protect madvise pin unpin align aligned')
/** Memory that matters for where it is. */
const REGIONS = anyOf('start addr address base page region')
const SOURCES = anyOf('mem memory src source dest sink')
const TRANSFERS = anyOf('read write parse load save decode encode set cpy move zero')
const SCANS = anyOf(
  'reader iter iterator scanner lexer parser tokeni[sz]er stream cursor slice mem memory input',
)
const REPORTS = anyOf('err error status result ret out old prev previous errcode code')
/** A setter is unlikely to copy a table of more bytes than this. */
const LARGEST_COPIED = 1024
const UNDOES = anyOf('unregister remove detach unlink unbind')

/** `g_bytes_new_take(data, size)`, `g_quark_from_static_string(string)`, `load_inplace(data, size)` */
const byName: Judge = (suspect) => {
  const { shape, slot, call, isLabel } = suspect
  if (shape.kind === 'one' || !(isNarrow(slot) || suspect.makesHandle || suspect.does(STORES))) return false
  // In `steal(void *block, const char *location)`, the verb is about the block.
  const rival = shape.kind === 'text' && suspect.others.some((each) => kindOf(each) === 'address')
  if (UNCOPIED.test(call.words.join(' '))) return rival ? 'often' : 'shown'
  if (suspect.calls(TAKES)) return isLabel ? 'often' : 'shown'
  // `append(self, text, length, int do_copy)` keeps it on request.
  const optional = call.parameters.some((each) => !each.pointee && hasWord(each.name, COPY_FLAGS))
  return (optional || suspect.does(isLabel ? /^const$/ : SHARES)) && 'often'
}

/** "The buffer must remain valid until the stream is closed." */
const byComment: Judge = (suspect) => {
  const { call, slot, shape, entry } = suspect
  if (!call.docs || slot.term.direction?.value === 'out') return false
  // Through a `message **`, it is the message that changes hands.
  if (shape.kind === 'one' && pointeeOf(suspect.pointee)) return false
  if (SAYS_KEPT.test(entry)) return 'shown'
  const sentences = sentencesOf(call).filter((each) => !/\breturn/i.test(each))
  const said = sentences.filter((each) => SAYS_KEPT.test(each))
  // It may be speaking of what the call gives back.
  const gives = (call.result.pointee && shape.kind !== 'array') || (suspect.writable && suspect.does(READS))
  if (said.some((each) => suspect.alone || mentions(call, each, slot))) return gives ? 'often' : 'shown'
  if (HINTS_KEPT.test(entry)) return 'often'
  if (suspect.does(READS) || (shape.kind === 'one' && !isRecord(suspect.pointee))) return false
  const meant = (each: string) => !suspect.isLabel || mentions(call, each, slot)
  return sentences.some((each) => meant(each) && (said.includes(each) || HINTS_KEPT.test(each))) && 'often'
}

/** `config_buffer(self, void *ptr, size_t len)`: writable bytes, and nothing says that this call fills them. */
const isUnexplained = (suspect: Suspect): boolean =>
  suspect.call.kind === 'function' &&
  suspect.guessed &&
  suspect.writable &&
  isNarrow(suspect.slot) &&
  !suspect.call.library.textOf(suspect.slot, suspect.pointee).text &&
  !suspect.slot.term.direction &&
  !suspect.length?.pointee &&
  !suspect.does(FILLS) &&
  !suspect.named(/^(?:out\w*|dst|dest|result|ret|to|target)$/)

/** `BIO_new_mem_buf(buf, len)`, `set_input(self, data, size)`, `submit(queue, data, size)`, `mlock(data, size)` */
const keepsBuffer: Judge = (suspect) => {
  const { shape, call, writable, others } = suspect
  if (shape.kind !== 'array') return lengthOf(shape) && suspect.makesHandle && !suspect.does(READS) && 'often'
  if (suspect.does(LATER) || suspect.does(PINS) || call.parameters.some(({ callback }) => callback))
    return 'often'
  if (suspect.does(/^queue$/) && isNarrow(suspect.slot)) return 'often'
  if (isVoid(suspect.pointee) && suspect.named(REGIONS)) return 'often'
  if (suspect.does(STORES) && (suspect.calls(MEMORY) || writable)) return 'often'
  if (suspect.does(READS)) return false
  const hasObject =
    call.kind !== 'function' || others.some((each) => ['handle', 'one'].includes(kindOf(each)))
  const handsOver =
    suspect.does(MAKES) ||
    (suspect.does(ADDS) && writable) ||
    (suspect.does(SOURCES) && !suspect.does(TRANSFERS))
  return (suspect.makesHandle || (hasObject && (handsOver || isUnexplained(suspect)))) && 'often'
}

/**
 * `reader_for_doc(const char *text)`, `const char *set_name(const char *)`, `alloc(size, file, line)`,
 * `set_private(self, const char *id, void *data)`
 */
const keepsText: Judge = (suspect) => {
  const { shape, call, index } = suspect
  if (shape.kind !== 'text') return false
  const swaps = suspect.does(STORES) && kindOf(call.result) === 'text'
  const givesOrStores = call.result.pointee ?? suspect.does(STORES)
  const sourceFile = suspect.named(/^file$/) && hasWord(call.parameters[index + 1]?.name ?? '', /^line/)
  const namesBlock = kindOf(call.result) === 'address' && suspect.spare.some((each) => mayCount(each.name))
  const isData = (each: Slot) => kindOf(each) === 'address' && suspect.offsetOf(each) > 0
  const namesData = suspect.does(STORES) && suspect.others.some(isData)
  if (swaps || (sourceFile && givesOrStores) || namesBlock || namesData) return 'often'
  if (suspect.does(/^register$/)) return 'often'
  const starts = suspect.makesHandle || suspect.does(MAKES) || suspect.does(STORES) || suspect.does(/^text$/)
  return !suspect.isLabel && (suspect.calls(SCANS) || suspect.does(/^match$/)) && starts && 'often'
}

const isSubject = ({ index, call, writable }: Suspect) =>
  index === 0 && call.kind === 'function' && call.parameters.length > 1 && writable

/** `register_driver(const driver *table)`, `list_add(list, node *item)`, `set_abort_flag(self, int *flag)` */
const keepsValue: Judge = (suspect) => {
  const { call, pointee, writable, shape, slot } = suspect
  const { structs } = call.library
  if (shape.kind === 'text' || slot.term.direction?.value === 'out' || isSubject(suspect)) return false
  const stores = suspect.does(STORES)
  const gives = stores || suspect.does(ADDS) || suspect.does(UNDOES)
  const report = writable && (suspect.named(REPORTS) || suspect.typeNames.some((name) => /err/i.test(name)))
  if (report || suspect.does(/^(?:get|query|is)$/)) return false
  if (structs.isMethodTable(pointee.native)) {
    const fills = writable && suspect.does(/^(?:init|defaults?)$/) && call.parameters.length <= 2
    return !fills && (gives || suspect.does(MAKES) || suspect.makesHandle) && 'often'
  }
  // `mpz_add(sum, a, b)` only works on values of one type.
  const first = call.parameters[0]?.pointee
  const arithmetic = isRecord(pointee) && first && isAlike(first, pointee)
  if (arithmetic && suspect.index > 0 && !structs.isLinked(pointee.native)) return false
  const large = (structs.recordOf(pointee.native)?.layout?.size ?? 0) > LARGEST_COPIED
  if (structs.isView(pointee.native) || (large && stores)) return stores && 'often'
  if (structs.pointersIn(pointee.native).length > 0)
    return (gives || suspect.does(LATER) || (writable && suspect.makesHandle)) && 'often'
  const receives = pointeeOf(pointee) && !stores
  const filled = suspect.named(/^(?:out|id|index|idx)$/) || receives
  // Doxygen's `[in]` does not say that it is read only during the call.
  const markedIn = call.kind === 'function' && slot.facts.direction === 'in' && !slot.notes.peek('direction')
  const lasting = writable || (markedIn && !pointee.pointer.constant && !isRecord(pointee))
  return lasting && shape.kind === 'one' && (gives || suspect.does(LATER)) && !filled && 'often'
}

/** A `noescape` in the header, or a back end that keeps the argument, answers these. */
export const kept = (problem: string, ...judges: Judge[]): Doubt => ({
  shapes: ['text', 'array', 'one'],
  settledBy: ['capacity'],
  judges: judges.map((judge) => (suspect) => {
    const { call, slot, pointee } = suspect
    return !call.keeps && !slot.term.lifetime && !pointee.pointer.reference && judge(suspect)
  }),
  problem,
  remedy: `'lifetime', which is 'call' if it is not`,
})

export const KEPT = 'may be kept after the call'

export const KEEPING_DOUBTS: Doubt[] = [kept(KEPT, byName, byComment, keepsBuffer, keepsText, keepsValue)]
