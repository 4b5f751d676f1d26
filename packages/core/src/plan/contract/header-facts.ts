// What a declaration says of its own pointers: Doxygen directions, GNU and clang attributes, and SAL.
import type { Annotation } from '../../config/options/api.js'
import type { NativeFunction } from '../../model/declarations.js'
import type { Docs } from '../raw-plan.js'

export interface Facts extends Annotation {
  /** It points to one element. */
  single?: boolean
  /** It receives the address of memory that the callee provides. */
  allocated?: boolean
  /** The allocator that clang's `ownership_returns` or `ownership_takes` names. */
  allocator?: string
  /** It points to several elements, and the header does not say how many. */
  several?: boolean
  /** MIDL's `retval`: the out parameter that stands for the result. */
  retval?: boolean
  /** SAL's `_Reserved_`: it must be NULL or 0. */
  reserved?: boolean
  /** `lifetimebound`: the result points into this argument or, when set on the result, into the object. */
  bound?: boolean
}

export interface HeaderFacts {
  result: Facts
  parameters: Facts[]
}

/** The comma-separated items in the brackets that open at `start`, and where they end. */
function bracketed(text: string, start: number): { items: string[]; end: number } {
  const items: string[] = []
  let [depth, from, index] = [0, start + 1, start]
  for (; index < text.length; index++) {
    const character = text.charAt(index)
    if ('(['.includes(character)) depth++
    else if (')]'.includes(character) && --depth === 0) break
    else if (character === ',' && depth === 1) {
      items.push(text.slice(from, index).trim())
      from = index + 1
    }
  }
  return { items: [...items, text.slice(from, index).trim()], end: index + 1 }
}

/** A declaration's parameters, and the text around them. */
function split(text: string, name: string, count: number): { parameters: string[]; around: string } {
  const bare = text.replace(/\/\*[^]*?\*\/|\/\/.*|"(?:\\.|[^"\\])*"/g, ' ')
  const head = new RegExp(`\\b${name.replace(/\W/g, '\\$&')}\\s*\\)?\\s*\\(`).exec(bare)
  if (!head) return { parameters: [], around: bare }
  const { items, end } = bracketed(bare, head.index + head[0].length - 1)
  return {
    parameters: items.length === count ? items : [],
    around: `${bare.slice(0, head.index)} ${bare.slice(end)}`,
  }
}

const SAL = /\b_(?:COM_)?(Inout|In|Outptr|Out|Ret)_(\w*)\s*(\(?)/
const DIRECTIONS = { In: 'in', Out: 'out', Outptr: 'out', Inout: 'inout', Ret: undefined } as const

function readSal(text: string): Facts {
  // A conditional mark holds only sometimes.
  const match = /\b_(?:When|At)_\b/.test(text) ? null : SAL.exec(text)
  const [whole = '', mark = '', rest = '', bracket] = match ?? []
  if (!match || rest.startsWith('range')) return {}
  const kind = mark as keyof typeof DIRECTIONS
  const facts: Facts = { direction: DIRECTIONS[kind] }
  const receives = kind === 'Outptr' || kind === 'Ret'
  if (receives || kind !== 'Out') facts.optional = (receives ? /maybenull/ : /opt_/).test(rest)
  if (kind === 'Outptr') facts.allocated = true
  if (/(?:^|_)z_/.test(rest)) facts.text = true
  if (!bracket) return { ...facts, single: !facts.text }

  const { items } = bracketed(text, match.index + whole.length - 1)
  const [size = '', written] = items.map((item) => item.replace(/^\*\s*/, ''))
  if (/^[1-9]\d{0,7}$/.test(size) && !rest.includes('byte')) facts.length = Number(size)
  else facts[rest.includes('byte') ? 'byteLength' : 'length'] = size
  if (written && /^\w+$/.test(written)) facts.written = written
  return facts
}

const ACCESS = { read_only: 'in', write_only: 'out', read_write: 'inout' } as const

function readAttributes(around: string, { result, parameters }: HeaderFacts): void {
  const at = (position = '') => parameters[Number(position) - 1] ?? {}
  for (const [, list] of around.matchAll(/\b_*nonnull_*\b(?:\s*\(+([\d, ]*)\))?/g)) {
    for (const each of list?.trim() ? list.split(',').map(at) : parameters) each.optional = false
  }
  if (/returns_nonnull/.test(around)) result.optional = false
  const access = /access_*\s*\(+\s*_*(read_only|write_only|read_write)_*\s*,\s*(\d+)(?:\s*,\s*(\d+))?/g
  for (const [, mode, pointer, size] of around.matchAll(access)) {
    at(pointer).direction = ACCESS[mode as keyof typeof ACCESS]
    if (size) at(pointer).length = `#${size}`
  }
  const free = /(?:\b_*malloc_*|attr_dealloc)\s*\(\s*(?:__builtin_)?([A-Za-z_]\w*)\s*(?:,\s*1\s*)?\)/.exec(
    around,
  )
  if (free ?? /attr_dealloc_free\b/.test(around))
    Object.assign(result, { owned: true, free: free?.[1] ?? 'free' })
  for (const [, verb, allocator, position] of around.matchAll(
    /ownership_(returns|takes|holds)_*\s*\(\s*(\w+)(?:\s*,\s*(\d+))?/g,
  )) {
    Object.assign(
      verb === 'returns' ? result : at(position),
      { owned: true },
      verb !== 'holds' && { allocator },
    )
  }
}

const MARKED = /\b_(?:COM_)?(?:In|Out|Ret)|access|alloc|nonnull|ownership_|noescape/

export function readHeaderFacts(declaration: NativeFunction, docs: Docs | undefined): HeaderFacts {
  const { name, signature, source, attributes } = declaration
  const facts: HeaderFacts = {
    result: {},
    parameters: signature.parameters.map((parameter) => ({
      direction: docs?.parameters.find((each) => each.name === parameter.name)?.direction,
    })),
  }
  for (const text of [attributes, source]) {
    if (!text || !MARKED.test(text)) continue
    const { parameters, around } = split(text, name, signature.parameters.length)
    readAttributes(around, facts)
    Object.assign(facts.result, readSal(around))
    parameters.forEach((parameter, index) => {
      const marks = [
        /\bnoescape\b/.test(parameter) && { lifetime: 'call' },
        /\(\(nonnull\)\)/.test(parameter) && { optional: false },
      ]
      Object.assign(facts.parameters[index] ?? {}, ...marks, readSal(parameter))
    })
  }
  return facts
}
