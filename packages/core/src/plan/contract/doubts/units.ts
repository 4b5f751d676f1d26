// Doubts about what a length counts.
import { resolve } from '../../../model/types.js'
import { wordsIn } from '../../names/dotnet-names.js'
import { lengthOf } from '../contract.js'
import { anyOf, BYTES, hasWord, isNarrow, isPlural, isRelated, isSize, lengthName } from '../name-hints.js'
import { isInteger, isRecord, isVoid, pointeeOf } from '../slot.js'
import { entryOf, proseOf } from './comment.js'
import type { Judge } from './doubt.js'
import { isScalarName } from './single.js'
import { hasCountType } from './suspect.js'

/** What a length may count instead of the pointer's elements. */
const UNITS =
  /^[nus]?(bit|frame|sample|pixel|block|sector|page|row|line|pair|triple|point|vert|triangle|quad|word|limb|glyph)(?:s|ices|ex)?$/
const GROUPED = anyOf(
  'pcm audio coords? xy xyz rgba? colou?rs matri(?:x|ces) complex interleaved [1-4]?u?[bsifd]v',
)
const ALGEBRA = anyOf(
  'mat matrix solve factor invert inverse det determinant transpose cholesky eigen\\w* fft dct',
)
const CONTAINERS = anyOf('array vector vec ring fifo sort frames? samples?')

const SAYS_BYTES = /\b(?:in|number of|size in) (?:bytes|octets)\b|\bbyte (?:count|length|size)\b|\bsizeof\b/i
const SAYS_ELEMENTS =
  /\b(?:number|count|amount) of (?!bytes|octets|char)(?:\w+ )?(?:elements|items|entries|values|records|members|objects)\b|\bin (?:elements|items)\b/i
const SAYS_UNIT =
  /\b(?:in|number of) (bits|frames|samples|pixels|words|blocks|sectors|pages|pairs|points|vertices|triangles)\b/i
/** `g_array_append_vals(array, const void *data, guint len)`, and "size: in bytes" for an array of floats */
export const bytesOrElements: Judge = (suspect) => {
  const { length, slot, pointee, call, shape } = suspect
  const extent = lengthOf(shape)
  if (!length || extent?.kind !== 'count') return false
  const prose = entryOf(call, length) || proseOf(call, length)
  const [bytes, elements] = [SAYS_BYTES.test(prose), SAYS_ELEMENTS.test(prose)]
  if (isNarrow(slot) || extent.bytes ? elements && !bytes && isVoid(pointee) : bytes && !elements)
    return 'shown'
  // `checksum(const uint16_t *packet, int len)`
  const memory = !isNarrow(slot) && isInteger(pointee) && /^(?:addr|packet|pkt|mem|ptr|p)$/.test(slot.name)
  if (memory && !elements && /^len/.test(length.name)) return 'often'
  if (!isVoid(pointee) || bytes || /byte/i.test(length.name)) return false
  if (suspect.calls(/^(?:vals|values|elements|elems|items)$/)) return 'shown'
  const typed = call.parameters.some(
    (each) => !each.pointee && hasWord(each.name, /^(?:type|format|fmt|datatype|dtype)$/),
  )
  return (
    (suspect.calls(CONTAINERS) || typed || (/count|num/i.test(length.name) && !isSize(length))) && 'often'
  )
}

/** `write(pcm, buffer, frames_t size)`, `set_key(key, int key_bits)`, `draw(const float *points, int count)` */
export const otherUnit: Judge = (suspect) => {
  const { length, slot, pointee, call } = suspect
  if (!length) return false
  const prose = entryOf(call, length) || proseOf(call, length)
  const name = lengthName(length.name) ?? { counts: true, stem: '' }
  // `points, point_count` is right for structs. For numbers, each point may take several.
  if (SAYS_BYTES.test(prose) || (isRecord(pointee) && !isNarrow(slot))) return false
  const said = SAYS_UNIT.exec(prose)?.[1]?.toLowerCase()
  const counts = name.counts && !/len|^$/i.test(length.name) && !pointeeOf(pointee) && !call.handleOf(pointee)
  const marks = [
    said ?? '',
    ...wordsIn(length.name),
    ...call.library.namesOfType((length.pointee ?? length).native).flatMap(wordsIn),
    ...(counts ? [...suspect.words, ...suspect.verbs] : []),
  ]
  const measuresItself = isNarrow(slot) && isRelated(slot.name, name) && !counts
  const units = measuresItself ? [] : marks.flatMap((word) => UNITS.exec(word)?.[1] ?? [])
  const whole = (unit: string) => !isNarrow(slot) && /word|limb|glyph/.test(unit)
  if (units.some((unit) => !whole(unit))) return said && !/samples|words/.test(said) ? 'shown' : 'often'
  // `is_definite(const double *A, int n)` reads n * n.
  const matrix =
    resolve(pointee.native).kind === 'float' && (/^[A-W]\d?$/.test(slot.name) || suspect.does(ALGEBRA))
  // `render16(const uint8_t *string, int len)` counts characters of two bytes.
  const wide =
    isNarrow(slot) && suspect.named(/^(?:str|string|text)$/) && suspect.does(/(?:16|32)(?:be|le)?$/)
  return (matrix || wide || (counts && marks.some((word) => GROUPED.test(word)))) && 'often'
}

/** `Mesh::set(const int *data, int vertexCount)`, `lookup(int *type, int *id, size_t num)` */
export const countsSomethingElse: Judge = (suspect) => {
  const { call, length, slot, pointee, writable } = suspect
  const stem = lengthName(length?.name ?? '')?.stem
  // In `factor(factors *out, limb_t n)`, the type is that of an operand.
  if (length?.name === 'n' && call.kind === 'function' && !hasCountType(call, length)) return 'often'
  if (stem === undefined || isPlural(slot)) return false
  if (stem === '')
    return writable && !isNarrow(slot) && !isRecord(pointee) && isScalarName(slot.name) && 'often'
  return (
    call.kind === 'method' && !BYTES.test(stem) && !isRelated(slot.name, { counts: true, stem }) && 'often'
  )
}
