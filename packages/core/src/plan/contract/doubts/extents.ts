// Doubts about how far native code reads or writes through an argument.
import { resolve } from '../../../model/types.js'
import { wordsIn } from '../../names/dotnet-names.js'
import { lengthOf } from '../contract.js'
import {
  BYTES,
  CONTEXT,
  DIMENSIONS,
  FIGURES,
  hasWord,
  isNarrow,
  isPlural,
  isRelated,
  isSize,
  LABEL,
  lengthName,
  mayCount,
  STRIDES,
} from '../name-hints.js'
import { asLength } from '../pairing.js'
import { isInteger, isRecord, isVoid, type Slot } from '../slot.js'
import type { Doubt, Suspect, Verdict } from './suspect.js'

/** Names that stand for one number, although some end in `s`. */
const SCALARS = new RegExp(
  `^(?:${`count cnt num n nr nb number len length size sz bytes written read used consumed needed required remaining left
  available avail total sum min max minimum maximum mean index idx offset off pos position err errno error errcode status
  code rc ret retval result flags? mode type kind format state level version major minor micro patch rev revision build
  x y z w h x\\d y\\d dx dy width height depth top bottom right ascent descent angle scale radius distance time timestamp
  duration timeout sec secs seconds usec nsec ms year month day hour minute second id handle fd port pid uid gid line
  lineno column col row channels rate freq frequency bits precision enabled enable valid found ok success done eof changed
  is has start end begin first last low high lo hi value val out exp exponent sign priority limit threshold capacity
  reason class age delay latency volume gain quality interval period quotient remainder ratio factor weight temperature`
    .split(/\s+/)
    .join('|')})$|^\\w{1,8}(?:len|size|count|idx)$`,
)
/** These say nothing of how many there are. */
const VAGUE =
  /^(?:x|y|z|w|h|value|val|out|result|ret|state|bits|id|fd|index|row|column|col|line|sum|weight|scale|min|max|pos|position|offset|size)$/
const SEVERAL =
  /^(?:vec\w*|mat|matrix|matrices|array|list|table|ramp|palette|lut|all|multi|many|batch|quat|quaternion|rgba?|colou?r|xyz|pair|pipe|[1-4]?u?[bsifd]v|\w*[234][a-z]?|transform|histogram|samples|pixels|values|block|row|line)$/
const COLLECTIVE = /array|list|vec|buf|set|table|map|queue|stack|string|s(?:_t|_s|_st)?$/i
const ARRAY_PROSE =
  /\b(?:array|vector|matrix|table) of\b|\b(?:an?|the|this|output|input) (?:\S+ ){0,2}array\b|^array\b|\b(?!1 )\d+[- ](?:\w+ )?(?:elements?|values|entries|items|floats|ints|integers|doubles|words)\b|\b(?:room|space) for\b|\b(?:null|zero|nul)[- ]terminated (?:list|array)|\bterminated (?:by|with)\b/i
const FACTOR =
  /^(?:n|nb|nr|num|count|cnt|nmemb|n?items|n?elems?|nelts?|n?elements|n?blocks|n?records|max(?:num|count|n)|n?members|n?objs?)$/
const UNIT = /^(?:elem|element|elt|item|entry|member|unit|record|obj|object|type|sample|pixel)$/
const OTHER_UNITS =
  /^n?(?:bits?|frames?|samples?|pixels?|words?|blocks?|sectors?|pages?|rows?|lines?|pairs?|points?|vert(?:s|ices|ex)|triangles?|quads?|limbs?|glyphs?)$/

const guessed = (shapes: Doubt['shapes'], problem: string, remedy: string, judge: Doubt['judge']): Doubt => ({
  shapes,
  settledBy: [],
  judge: (suspect) => suspect.guessed && judge(suspect),
  problem,
  remedy,
})

const several = (judge: Doubt['judge']): Doubt =>
  guessed(
    ['one'],
    'points to an unknown number of elements',
    `'length', 'text', or 'direction' if it is one`,
    (suspect) => !suspect.call.claimed.has(suspect.slot) && judge(suspect),
  )

/** Passing one element where native code expects many would overrun it, so any hint counts. */
function besideCount({ call, slot, pointee, index, words }: Suspect): Verdict {
  const record = isRecord(pointee)
  const lengths = call.parameters.flatMap((each, at) => {
    const name = asLength(call, each)
    return name ? [{ each, at, name, taken: call.claimed.has(each) }] : []
  })
  if (lengths.some(({ each }) => each === slot)) return false
  if (FIGURES.test(words.at(-1) ?? '') && lengths.every(({ taken }) => taken)) return false
  const shaped = call.parameters.some(
    (each) => isInteger(each) && (hasWord(each.name, DIMENSIONS) || hasWord(each.name, STRIDES)),
  )
  if (shaped && (!record || isPlural(slot))) return 'shown'
  const hint = lengths.find(({ each, at, name, taken }) => {
    if (isPlural(slot) && name.counts) return true
    if (!taken && isRelated(slot.name, name)) return Math.abs(at - index) === 1 || !record
    if (each.pointee) return false
    if (!record) return name.stem === '' || (name.counts && !taken)
    return !taken && (at === index + 1 ? name.stem === '' : at === index - 1 && name.counts)
  })
  // Released methods take `sum(values, count, int *out)` for one number, which it often is.
  const weak =
    call.kind === 'method' &&
    hint?.taken &&
    !isPlural(slot) &&
    !/^(?:dst|dest|output|target|buf)/.test(slot.name)
  return hint && (weak ? 'often' : 'shown')
}

/** Whether anything says that a pointer to a number is to one. */
function looksSingle(suspect: Suspect): boolean {
  const { call, slot, pointee, words } = suspect
  const last =
    words.findLast((word) => !/^(?:p|ptr|pointer|ret|return|out)$|^\d+$/.test(word)) ?? words.at(-1) ?? ''
  const counts =
    /^(?:n|num|nb|nr|number|is|has|was|max|min|pn|pc|pcb|pcch)$/.test(words[0] ?? '') && words.length > 1
  if (/[^su]s$/.test(last) && !SCALARS.test(last) && !counts) return false
  if (suspect.named(/^(?:array|list|vec|vector|table|buf|buffer|data|matrix)$/) && !mayCount(slot.name))
    return false
  const vague = !counts && (VAGUE.test(last) || !SCALARS.test(last))
  if (
    vague &&
    (suspect.calls(SEVERAL) ||
      (/^get\w*[^su]s$/.test(call.words.slice(-2).join('')) &&
        !suspect.others.some((each) => each.pointee && isInteger(each.pointee)) &&
        !/(?:flags|bits|bytes|seconds|channels)$/.test(call.words.join(''))))
  )
    return false
  const names = call.library.namesOfType(pointee.native)
  const typed =
    ['enum', 'bool', 'pointer'].includes(resolve(pointee.native).kind) ||
    call.handleOf(pointee) ||
    isSize(pointee) ||
    names.some((name) => /bool|err|status|result|time|off|len|size|_id|flag|type/i.test(name))
  const described =
    /^(?:\S+ ){0,3}(?:pointer to (?:an? |the )?)?(?:int(?:eger)?|variable|number|location|value)\b/i.test(
      suspect.entryOf(slot),
    )
  return Boolean(typed) || counts || described || (last !== '' && SCALARS.test(last))
}

/** A size, beside a number that may multiply it. */
function isProduct({ length, slot, spare, call }: Suspect): Verdict {
  const name = length && asLength(call, length)
  if (!length || !name || !isNarrow(slot)) return false
  const untyped = slot.pointee !== undefined && isVoid(slot.pointee)
  const beside = (each: Slot) =>
    Math.abs(call.parameters.indexOf(each) - call.parameters.indexOf(length)) === 1
  const multiplies = (each: Slot) => {
    const words = wordsIn(each.name)
    if (words.some((word) => UNIT.test(word)) && lengthName(each.name)?.counts === false) return true
    return (
      !name.counts &&
      beside(each) &&
      words.some((word) => FACTOR.test(word)) &&
      words.every(
        (word) => FACTOR.test(word) || /^(?:max|of|number)$/.test(word) || UNIT.test(word.replace(/s$/, '')),
      )
    )
  }
  if (spare.some(multiplies)) return untyped ? 'shown' : 'often'
  const unclear = (each: Slot) =>
    (each.name === '' && isSize(each)) || hasWord(each.name, DIMENSIONS) || hasWord(each.name, STRIDES)
  return spare.some((each) => unclear(each) || (untyped && mayCount(each.name) && beside(each))) && 'often'
}

function countsOtherUnits(suspect: Suspect): Verdict {
  const { length, slot, pointee, call, shape } = suspect
  const extent = lengthOf(shape)
  if (!length || extent?.kind !== 'count') return false
  const prose = suspect.entryOf(length) || suspect.proseOf(length)
  const inBytes =
    /\b(?:in|number of|size in) (?:bytes|octets)\b|\bbyte (?:count|length|size)\b|\bsizeof\b/i.test(prose)
  const counts =
    /\b(?:number|count|amount) of (?!bytes|octets|char)(?:\w+ )?(?:elements|items|entries|values|records|members|objects)\b|\bin (?:elements|items)\b/i.test(
      prose,
    )
  if (isNarrow(slot) || extent.bytes ? counts && !inBytes && isVoid(pointee) : inBytes && !counts)
    return 'shown'
  const unit =
    /\b(?:in|number of) (bits|frames|samples|pixels|words|blocks|sectors|pages|pairs|points|vertices|triangles)\b/i.exec(
      prose,
    )?.[1]
  const marks = [
    unit ?? '',
    ...wordsIn(length.name),
    ...call.library
      .namesOfType((length.pointee ?? length).native)
      .flatMap(wordsIn)
      .map((word) => word.replace(/^[us](?=frames)/, '')),
  ]
  const other = marks.find((word) => OTHER_UNITS.test(word))?.replace(/^n|s$/g, '')
  // `points, point_count` is right for structs. For numbers, each point may take several.
  const own =
    other !== undefined &&
    (isRecord(pointee) || /^(?:sample|word|limb|glyph)/.test(other)
      ? !isNarrow(slot)
      : suspect.named(new RegExp(`^${other}$`)) &&
        isNarrow(slot) &&
        lengthName(length.name)?.counts === false)
  if (
    other &&
    !own &&
    !inBytes &&
    !(isNarrow(slot) && isRelated(slot.name, lengthName(length.name) ?? { counts: false, stem: '' }))
  )
    return unit ? 'shown' : 'often'
  if (isVoid(pointee) && !inBytes && !/byte/i.test(length.name)) {
    if (suspect.calls(/^(?:vals|values|elements|elems|items)$/)) return 'shown'
    const typed = call.parameters.some(
      (each) => hasWord(each.name, /^(?:type|format|fmt|datatype|dtype)$/) && !each.pointee,
    )
    if (
      suspect.calls(/^(?:array|vector|vec|ring|fifo|sort|frames?|samples?)$/) ||
      typed ||
      /count|num/i.test(length.name)
    )
      return 'often'
  }
  const stem = lengthName(length.name)?.stem ?? ''
  const unrelated =
    stem !== '' && !BYTES.test(stem) && !isRelated(slot.name, { counts: true, stem }) && !isPlural(slot)
  return call.kind === 'method' && unrelated && 'often'
}

const IN_OUT_PROSE =
  /\b(?:(?:up)?on|at) (?:entry|input)\b|\bin(?:put)? ?(?:\/|and|,|-) ?out(?:put)?\b|\bin:|\binitially\b|before (?:the |this )?call|(?:set|initiali[sz]ed?) (?:\S+ ){0,3}to the (?:size|length|capacity|number)|(?:size|capacity) of the (?:\w+ )?buffer/i

export const EXTENT_DOUBTS: Doubt[] = [
  // `RegQueryInfoKey(…, LPDWORD lpReserved, …)`
  guessed(['one'], 'may have to be NULL', `'value: 0', or 'direction' if it need not be`, (suspect) => {
    const said =
      /^(?:\S+ ){0,4}(?:must|should) be (?:set to )?(?:NULL|nullptr)\b(?! (?:if|or|when|unless|for|to|-?term))/i.test(
        suspect.entryOf(suspect.slot),
      )
    return (said || /^(?:l?p\w{0,2})?_?reserved\d*$/i.test(suspect.slot.name)) && 'shown'
  }),
  // `draw(float *pixels, int width, int height)`, `list(int count, int *items)`
  several(besideCount),
  // "ramp: an array of 256 values"
  several((suspect) => {
    const { call, pointee, slot } = suspect
    if (!isRecord(pointee)) {
      const figure =
        mayCount(slot.name) ||
        FIGURES.test(suspect.words.at(-1) ?? '') ||
        /^(?:\S+ ){0,9}(?:number|size|length|count|index) /i.test(suspect.entryOf(slot))
      return (
        !figure &&
        ARRAY_PROSE.test(suspect.prose) &&
        (ARRAY_PROSE.test(suspect.entryOf(slot)) || !looksSingle(suspect) || suspect.named(VAGUE)
          ? 'shown'
          : 'often')
      )
    }
    if (call.library.namesOfType(pointee.native).some((name) => COLLECTIVE.test(name))) return false
    if (/^(?:\S+ ){0,5}(?:array|list) of\b|^(?:an? |the )?(?:\S+ )?array\b/i.test(suspect.entryOf(slot)))
      return 'shown'
    return ARRAY_PROSE.test(suspect.prose) && 'often'
  }),
  // `gamma_ramp(float gamma, uint16_t *ramp)`, with no comment
  several((suspect) => !isRecord(suspect.pointee) && !looksSingle(suspect) && 'often'),
  // `parse(const option *options)`, which ends at an empty one, and `fill(const point *p, int npoints)`
  several(({ call, slot, pointee, spare, index }) => {
    const names = call.library.namesOfType(pointee.native)
    const plural =
      isRecord(pointee) &&
      isPlural(slot) &&
      !names.some((name) => COLLECTIVE.test(name)) &&
      !/^(?:bounds|extents|stats|attrs|abs|res|ts|cs|rs|ps|ms|fs|os|ns|ws|ds|hints|contents)$/i.test(
        slot.name,
      )
    const counted = spare.some((each) =>
      each.name === ''
        ? call.parameters.indexOf(each) === index + 1
        : mayCount(each.name) && !(isRecord(pointee) && index === 0 && call.parameters.indexOf(each) > 1),
    )
    const figure = !isRecord(pointee) && (mayCount(slot.name) || hasWord(slot.name, FIGURES))
    return (plural || (counted && !figure)) && 'often'
  }),
  // `connect(const struct sockaddr *address)`, where the real object is larger
  {
    shapes: ['one'],
    settledBy: ['direction', 'length'],
    judge: ({ call: { library }, pointee }) =>
      !pointee.pointer.reference &&
      library.structs.roleOf(pointee.native) === 'extended' &&
      library.notesOf(library.namesOfType(pointee.native)).peek('handle') === undefined &&
      'often',
    problem: 'points to a struct that may be the start of a larger object',
    remedy: `'handle'`,
    on: 'type',
  },
  // COM's `Next(ULONG celt, [out] ITEM *rgelt, …)`: MIDL leaves `size_is` out of local methods
  {
    shapes: ['one'],
    settledBy: ['direction', 'length'],
    judge: ({ call, slot, spare }) => {
      if (call.kind !== 'com' || slot.facts.retval || mayCount(slot.name.replace(/^p+/, ''))) return false
      const counts = spare.filter(({ name }) => /^c(?:elt$|[A-Z])/.test(name) || lengthName(name)?.counts)
      if (counts.length === 0) return false
      return /^p?rg/.test(slot.name)
        ? 'shown'
        : !slot.facts.single && isPlural(slot) && !/flags$/i.test(slot.name) && 'shown'
    },
    problem: 'points to an unknown number of elements',
    remedy: `'length', or 'direction' if it is one`,
  },
  // `merge(const shape *shapes, int n)`, where a `shape *` is otherwise a handle
  {
    shapes: ['handle'],
    settledBy: ['length', 'owned', 'raw'],
    judge: ({ call, slot, spare, index, pointee }) => {
      if (call.handleOf(slot) !== 'usually' || pointee.pointer.reference) return false
      const collective = call.library.namesOfType(pointee.native).some((name) => COLLECTIVE.test(name))
      const counted = spare.filter(({ name }) => mayCount(name))
      if (isPlural(slot) && !collective) return counted.length > 0 && 'often'
      const next = counted.find((each) => call.parameters.indexOf(each) === index + 1)
      return call.kind === 'method' && !collective && next && /^(?:n|num|count)$/.test(next.name) && 'often'
    },
    problem: 'may point to several objects',
    remedy: `'length', which is false if it is one`,
  },
  // `SDL_RWread(context, void *ptr, size_t size, size_t maxnum)`
  guessed(
    ['array', 'text'],
    'has a length that may be the product of several parameters',
    `'length' or 'byteLength', such as 'size * count'`,
    isProduct,
  ),
  // `g_array_append_vals(array, const void *data, guint len)`, "size: in bytes", `write(pcm, buffer, frames_t size)`
  guessed(
    ['array'],
    'has a length that may be in another unit',
    `'length' or 'byteLength'`,
    countsOtherUnits,
  ),
  // `HMAC_Final(context, unsigned char *md, unsigned *len)`
  {
    ...guessed(
      ['array', 'text'],
      'has a length that may only be written, and then says nothing of its capacity',
      `'direction: inout' if native code reads it`,
      (suspect) => {
        const { length, call, slot } = suspect
        const direction = length?.pointee && length.term.direction
        if (!length || !direction || slot.peek('capacity')) return false
        if (direction.evidence !== 'assumed') return direction.value === 'out' && 'shown'
        if (IN_OUT_PROSE.test(suspect.proseOf(length))) return false
        // `enumerate(uint32_t *pItemCount, Item *pItems)` is asked twice, first for the count.
        const enumerates =
          call.parameters.indexOf(length) < suspect.index && /count/i.test(length.name) && !isNarrow(slot)
        return !enumerates && 'often'
      },
    ),
    on: 'length',
  },
  // `to_hex(const char *source, char *target, size_t len)`, `read_string(char *text, int n)`: "stores n + 1 bytes"
  guessed(['array'], 'may get more than its length says', `'length', such as '2 * len + 1'`, (suspect) => {
    const { length, writable, others, call } = suspect
    if (!length || !writable) return false
    const plus = new RegExp(
      `\\b${length.name.replace(/\W/g, '') || 'len'}\\W{0,3}[+*] ?\\w|\\d ?\\* ?\\W?${length.name.replace(/\W/g, '') || 'len'}\\b|(?:not (?:includ|count)|exclud|without|plus)\\w* (?:\\S+ ){0,3}(?:nul|null|terminat|zero)`,
      'i',
    )
    if (
      plus.test(`${suspect.prose} ${suspect.entryOf(length)}`) &&
      !/^(?:\S+ ){0,6}(?:size|capacity) of/i.test(suspect.entryOf(length))
    )
      return 'often'
    const source = others.some(
      (each) =>
        ['text', 'address'].includes(each.term.shape.value.kind) &&
        !lengthOf(each.term.shape.value) &&
        !LABEL.test(each.name) &&
        !CONTEXT.test(each.name),
    )
    const own = asLength(call, length)
    const unit =
      suspect.calls(/^(?:pad|encrypt|final|finish)$/) &&
      !others.some((each) => lengthOf(each.term.shape.value))
    return ((source && own?.counts && own.stem === '' && !/max/i.test(length.name)) || unit) && 'often'
  }),
  // `write(const char *s, int n)`, `skip(const char *text, int offset)`, `verify(const char *digest)`
  guessed(['text'], 'may not end at a NUL', `'length', or 'text' if it does`, (suspect) => {
    const { shape, slot, spare, call, index } = suspect
    if (lengthOf(shape) || LABEL.test(slot.name)) return false
    const near = (each: Slot) => [1, 2, -1].includes(call.parameters.indexOf(each) - index)
    const measures = (each: Slot) =>
      each.name === ''
        ? call.parameters.indexOf(each) === index + 1
        : (mayCount(each.name) && (near(each) || lengthName(each.name)?.stem === '')) ||
          /^(?:start|byte_?)?(?:off|offset|pos|start|end|index)$|^(?:start|end)_?(?:pos|index)$/i.test(
            each.name,
          )
    const length = suspect.others.some(
      (each) =>
        asLength(call, each) &&
        !call.claimed.has(each) &&
        near(each) &&
        (suspect.named(/^(?:buf|buffer|data|in|input|src)$/) ||
          isRelated(slot.name, asLength(call, each) ?? { counts: false, stem: '' })),
    )
    const binary =
      suspect.named(
        /^(?:buf|buffer|data|bytes|blob|mem|block|packet|digest|hash|iv|nonce|salt|raw|bin|bits|bitmap|pixels|ptr|p|end)$/,
      ) ||
      (suspect.named(/^key$/) && suspect.calls(/crypt|cipher|^(?:aes|des|hmac)/))
    return (spare.some(measures) || length || binary) && 'often'
  }),
  // `copy(void *target, const void *source, size_t size)`. Edition 1 has these as plain addresses, and says nothing.
  {
    shapes: ['address'],
    settledBy: ['raw', 'userData'],
    judge: ({ call, slot }) => {
      if (
        call.kind === 'callback' ||
        CONTEXT.test(slot.name) ||
        call.parameters.some(({ callback }) => callback)
      )
        return false
      const sized = (each: Slot) =>
        isInteger(each.pointee ?? each) &&
        (each.name
          ? mayCount(each.name) || hasWord(each.name, DIMENSIONS) || hasWord(each.name, STRIDES)
          : isSize(each))
      return call.parameters.some(sized) && 'often'
    },
    problem: 'points to an unknown number of bytes',
    remedy: `'byteLength', or 'raw' for a plain address`,
  },
]
