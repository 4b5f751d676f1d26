// The evidence that a pointer to a number is to one number. Without any, it is not assumed.
import { resolve } from '../../../model/types.js'
import { anyOf, hasWord, isSize, mayCount } from '../name-hints.js'
import { isAlike, type Slot } from '../slot.js'
import type { Suspect } from './suspect.js'
import { GROUPS } from './verbs.js'

/** Names that stand for one number, although some end in `s`. */
const SCALARS =
  anyOf(`count cnt num n nr nb number len length sz bytes written read sent received used consumed needed
  required remaining left available avail total mean idx off err errno error errcode status code rc flags? mode type
  kind format level version major minor micro patch rev revision build width height depth top bottom right ascent
  descent angle radius distance time timestamp duration timeout sec secs \\w*seconds usec nsec ms year month day hour
  minute second handle port pid uid gid lineno channels rate freq frequency precision enabled enable valid found ok
  success done eof changed exp exponent sign priority limit threshold capacity reason class age delay latency volume
  gain quality interval period quotient remainder ratio factor temperature serial opacity dpi \\w{1,8}(?:len|size|count|idx|err|error|type|status)`)
/** One integer, but often a vector of floating-point numbers. */
const QUANTITIES = anyOf(
  'size index offset pos position id fd start end begin first last low high lo hi min max sum bits',
)
/** `get_double(self, double *out)`: the function's name has to say what it is. */
const VAGUE = anyOf('value val v out result res ret retval')
const NUMBER_TYPES = anyOf(
  'u?int\\d* integer [uif]\\d+ u?long u?short float\\d* double real number bool boolean',
)
const COORDINATES = anyOf(
  'd?[xyz]\\d? [xyz](?:pos|scale|off|offset|min|max) w h red green blue alpha lat lon latitude longitude',
)
const BUFFERS =
  anyOf(`array list vec \\w*vector table buf \\w*buffer data matrix dst dest output target src input
  map perm order work dim shape range bbox box rect seed key hash digest block row line str string text`)
const ASKS = anyOf(
  'get\\w* query inq is has should parse next find check ask status\\d* version size info open create',
)
const MARKS = anyOf('out ret new old got')
const FILLERS = anyOf('p ptr pointer ret return out \\d+')
/** `n_items`, `is_valid`, `pcbData` */
const SCALAR_PREFIXES = anyOf('n num nb nr number is has was pn pc pcb pcch')
const SCALAR_TYPES = /bool|err|status|result|time|off|len|size|flag/i
/** Integer types that fill buffers more often than they count. */
const BULK_TYPES = /char|chtype|limb|word$|pixel|sample|u_?int_?32|u32/
const SAYS_ONE =
  /^(?:\S+ ){0,6}(?:int(?:eger)?|variable|number|count|size|length|index)\b|^(?:\S+ ){0,2}(?:an?|the) (?:\S+ )?(?:float|double|value)\b/i

const lastWord = ({ words }: Suspect) => words.findLast((word) => !FILLERS.test(word)) ?? words.at(-1) ?? ''

/** `size_t *written`, `status_t *error`: one number, whatever else the call takes. */
export function isFigure(suspect: Suspect): boolean {
  const { slot, pointee, words } = suspect
  const last = lastWord(suspect)
  if (words.length > 1 && SCALAR_PREFIXES.test(words[0] ?? '')) return true
  if (SCALARS.test(last) || SCALARS.test(last.replace(/p$/, ''))) return true
  if (/[^su]s$/.test(last) || BUFFERS.test(last)) return false
  return isSize(pointee) || mayCount(slot.name) || suspect.typeNames.some((name) => /err|status/i.test(name))
}

/** `get_point(self, double *x, double *y)` */
function isCoordinate({ slot, others, pointee }: Suspect): boolean {
  const group = [slot, ...others.filter((each) => each.pointee && isAlike(each.pointee, pointee))]
  const marked = group.filter(({ name }: Slot) => hasWord(name, COORDINATES) && !/[^su]s$/.test(name))
  return marked.length > 1
}

/** `get_offsets(self, int *out)`, but not `get_dimensions(self, int *a, int *b)` */
function getsSeveral({ verbs, others, pointee }: Suspect): boolean {
  const last = verbs.at(-1) ?? ''
  const alone = !others.some((each) => each.pointee && isAlike(each.pointee, pointee))
  return alone && /[^su]s$/.test(last) && !SCALARS.test(last)
}

/** For a name that says nothing. `decode(int *table, int index)` reads an array, and `get_var(id, int *ip)` fills one. */
function standsAsOutput(suspect: Suspect): boolean {
  const { slot, spare, others, pointee } = suspect
  if (suspect.does(/^(?:atomic|\w*lock)$/)) return true
  const inputsFollow = spare.some((each) => suspect.offsetOf(each) > 0 && !/fla?g|mode/i.test(each.name))
  const cryptic = /^[a-z]{1,2}$/.test(slot.name) && !QUANTITIES.test(slot.name)
  if (inputsFollow || cryptic || /[^su]sp$|pixel|axes|coord/.test(slot.name)) return false
  const alike = others.filter((each) => each.pointee && isAlike(each.pointee, pointee))
  return (
    suspect.does(ASKS) ||
    suspect.named(MARKS) ||
    QUANTITIES.test(lastWord(suspect)) ||
    (/^$|^p[A-Z]/.test(slot.name) && alike.length > 0)
  )
}

export function looksSingle(suspect: Suspect): boolean {
  const { call, slot, pointee, typeNames, verbs } = suspect
  const [element, last] = [resolve(pointee.native), lastWord(suspect)]
  if (isFigure(suspect)) return true
  const described = SAYS_ONE.test(suspect.entry)
  if (/[^su]s$/.test(last) && !QUANTITIES.test(last)) return described && /number of/i.test(suspect.entry)
  if (element.kind === 'pointer' || call.handleOf(pointee))
    return (
      !/array|list|vec|table/i.test(slot.name) &&
      !(VAGUE.test(last) && getsSeveral(suspect) && suspect.givesCount)
    )
  if (BUFFERS.test(last)) return false
  const short = element.kind === 'integer' && element.size === 2
  if (isCoordinate(suspect) && !short) return true
  if (suspect.does(GROUPS) || getsSeveral(suspect)) return false
  const saidByFunction = verbs.slice(-2).some((word) => SCALARS.test(word) || NUMBER_TYPES.test(word))
  if (described || (saidByFunction && (VAGUE.test(last) || last.length < 2))) return true
  if (element.kind === 'float') return false
  if (element.kind !== 'integer' || typeNames.some((name) => SCALAR_TYPES.test(name))) return true
  const bulk = short || typeNames.some((name) => BULK_TYPES.test(name.toLowerCase()) && name !== 'DWORD')
  if (bulk) return QUANTITIES.test(last) || isCoordinate(suspect)
  const plain = slot.name !== '' || (element.name === 'int' && typeNames.length === 0)
  return plain && standsAsOutput(suspect)
}

/** `type`, `key_id` */
export const isScalarName = (name: string): boolean =>
  hasWord(name.replace(/^p(?=type|id)/, ''), SCALARS) || hasWord(name, /^n?id$/)
