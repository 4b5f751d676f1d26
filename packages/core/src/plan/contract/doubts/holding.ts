// Doubts about an argument whose address may outlive the call, from the structs that the call works on.
import { resolve, typedefNames } from '../../../model/types.js'
import { anyOf, isNarrow } from '../name-hints.js'
import { isAlike, isRecord, isVoid, pointeeOf, type Slot } from '../slot.js'
import type { Pointer } from '../structs.js'
import type { Doubt, Judge } from './doubt.js'
import { kept, KEPT } from './keeping.js'
import { kindOf, type Suspect } from './suspect.js'
import { ADDS, MAKES, READS, STORES } from './verbs.js'

const PARSES = anyOf('parse split scan decode unpack deserialize')

const pointersOf = ({ call }: Suspect, holder: Slot): Pointer[] =>
  call.library.structs.pointersIn((holder.pointee ?? holder).native)

/** Whether `holder` has a field of the suspect's very type. */
const holdsExactly = (suspect: Suspect, holder: Slot): boolean =>
  pointersOf(suspect, holder).some(
    ({ to, constant }) =>
      isAlike({ native: to }, suspect.pointee) && constant === suspect.pointee.pointer.constant,
  )

/** Or one that could point to it after a cast. */
function couldHold(suspect: Suspect, holder: Slot): boolean {
  const { slot, pointee } = suspect
  return pointersOf(suspect, holder).some(({ to, field }) => {
    const { kind } = resolve(to)
    const untyped = isNarrow(slot) && kind !== 'function' && (kind === 'void' || isVoid(pointee))
    return isAlike({ native: to }, pointee) || (untyped && !/user|opaque/i.test(field))
  })
}

const isInPlace = ({ call }: Suspect, { pointee }: Slot): boolean =>
  pointee !== undefined && call.library.structs.roleOf(pointee.native) === 'inPlace'

const setsUp = (suspect: Suspect) => suspect.does(MAKES) || suspect.does(STORES)

/** `View view_of(const char *source)`, `void *find(const void *data, size_t size)` */
const resultPointsInto: Judge = (suspect) => {
  const { call, shape, slot, isLabel, others } = suspect
  const { result } = call
  if (isRecord(result) && !call.handleOf(result)) {
    if (holdsExactly(suspect, result))
      return shape.kind === 'one' || (isLabel && !/name/i.test(slot.name)) ? 'often' : 'shown'
    if (couldHold(suspect, result) && !isLabel) return 'often'
  }
  const receivesAddress = (each: Slot) => {
    const inner = kindOf(each) === 'one' && each.pointee && pointeeOf(each.pointee)
    return inner && isVoid(inner)
  }
  const givesAddress = (result.pointee && kindOf(result) === 'address') || others.some(receivesAddress)
  return shape.kind === 'array' && givesAddress && 'often'
}

/** `parse(const char *text, url *parts)`, `iter_init(iter *self, const char *text)` */
const structPointsInto: Judge = (suspect) => {
  const { call, shape, others, isLabel } = suspect
  const holds = (each: Slot) => {
    if (pointersOf(suspect, each).length === 0) return false
    if (each.pointee?.pointer.constant !== false || /err/i.test(each.name)) return false
    const filled =
      kindOf(each) === 'one' ||
      (kindOf(each) === 'handle' &&
        (suspect.offsetOf(each) > 0 || isInPlace(suspect, each)) &&
        suspect.calls(PARSES))
    // A struct that has a field for another, as `conf_profile(config *self, const profile *)`, is there to keep it.
    if (shape.kind === 'one')
      return isRecord(suspect.pointee) && !suspect.does(READS) && couldHold(suspect, each)
    if (!filled && !(kindOf(each) === 'handle' && (setsUp(suspect) || suspect.does(ADDS)))) return false
    const loosely = shape.kind === 'array' || (!isLabel && !filled && isInPlace(suspect, each))
    return loosely ? couldHold(suspect, each) : holdsExactly(suspect, each)
  }
  return [...others, ...(call.kind === 'function' ? [call.result] : [])].some(holds) && 'often'
}

/** `inflateGetHeader(z_stream *, gz_header *)`: a stream fills it in on later calls. */
const filledLater: Judge = (suspect) => {
  const { call, shape, slot, writable, index, pointee } = suspect
  const [first] = call.parameters
  if (shape.kind !== 'one' || !writable || index === 0 || !first || !isInPlace(suspect, first)) return false
  const points = pointersOf(suspect, slot).length > 0 || (pointeeOf(pointee) && !suspect.does(READS))
  return (
    points &&
    suspect.call.library
      .namesOfType(first.pointee?.native ?? first.native)
      .some((name) => /stream/i.test(name)) &&
    'often'
  )
}

/** `timer_init(loop *, timer *)`: Api frees an in-place struct with its handle, whoever still points to it. */
const linksInPlace: Judge = (suspect) => {
  const { call, slot, others, index, pointee } = suspect
  if (call.kind !== 'function' || slot.term.lifetime || suspect.role !== 'inPlace') return false
  const { given } = call.library.structs.uses.of(pointee.native)
  if (given || suspect.does(READS) || suspect.does(/^(?:next|parse|scan|load|read)$/)) return false
  const keepers = others.filter((each) => kindOf(each) === 'handle' && !each.pointee?.pointer.constant)
  if (index === 0)
    return (suspect.does(/^(?:register|install)$/) || (suspect.makesHandle && suspect.does(MAKES))) && 'often'
  if (keepers.some((each) => couldHold(suspect, each))) return 'often'
  const links = setsUp(suspect) || suspect.does(ADDS)
  const linked = call.library.structs.isLinked(pointee.native)
  return (links || linked) && (keepers.length > 0 || suspect.makesHandle) && 'often'
}

/** `typedef const char *sqlite3_filename`: the library looks behind the text, or knows it by its address. */
const isToken: Judge = ({ slot, guessed }) => {
  const names = typedefNames(slot.native)
  return (
    guessed &&
    names.length > 0 &&
    !names.some((name) => /str|char|text|utf|sz|ptr|err/i.test(name)) &&
    'often'
  )
}

/** `typedef void *codec_t`, where `codec_t *codec_new(void)` shows that the handle is the `codec_t *`. */
const isHandleInDisguise: Judge = ({ call, pointee }) => {
  const inner = pointeeOf(pointee)
  return inner && isVoid(inner) && call.library.structs.uses.isReturnedByAddress(pointee.native) && 'often'
}

export const TOKEN_DOUBT: Doubt = {
  shapes: ['text'],
  settledBy: 'anything',
  judges: [isToken],
  problem: 'has a type of its own, so its address may matter',
  remedy: `'text' if it does not, or 'raw'`,
}

export const HOLDING_DOUBTS: Doubt[] = [
  kept('may be what a result points into, which would then dangle', resultPointsInto),
  kept(KEPT, structPointsInto, filledLater),
  { ...kept(KEPT), shapes: ['handle'], judges: [linksInPlace] },
  TOKEN_DOUBT,
  {
    ...TOKEN_DOUBT,
    shapes: ['one'],
    judges: [isHandleInDisguise],
    remedy: `'direction' if it does not, or 'raw'`,
  },
]

/** `deflateInit(z_stream *strm)`, after which zlib knows the stream by its address */
export const IN_PLACE_DOUBT: Doubt = {
  shapes: ['one'],
  settledBy: ['lifetime'],
  judges: [
    ({ call, role, typeNames }) =>
      role === 'inPlace' && call.library.notesOf(typeNames).get('inPlace') === undefined && 'often',
  ],
  problem: 'points to a struct whose address the library may remember, and which the collector may move',
  remedy: `'inPlace'`,
  on: 'type',
}
