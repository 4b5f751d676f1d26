// The attributes of GCC and clang, in any spelling.
import { bracketed } from '../../../base/brackets.js'
import { BOUNDS } from '../../../model/marks.js'
import { resolve, type NativeType } from '../../../model/types.js'
import { expression, extent, type Facts, type HeaderFacts } from './facts.js'

const BOUND = new RegExp(`\\b_*(?:(${BOUNDS.join('|')})_*\\s*\\(|null_terminated\\b)`, 'g')
const ACCESS = { read_only: 'in', write_only: 'out', read_write: 'inout' } as const

export const isLifetimeBound = (code: string): boolean => /\b_*lifetimebound_*\b/.test(code)

function elementOf(type: NativeType | undefined): NativeType | undefined {
  const outer = type && resolve(type)
  return outer?.kind === 'pointer' ? outer.to : outer?.kind === 'array' ? outer.of : undefined
}

function readBound(word: string, argument: string, type: NativeType | undefined): Facts {
  if (word === 'ended_by') return { end: argument }
  if (word !== 'terminated_by')
    return { ...extent(argument, word.startsWith('sized')), ...(word.endsWith('null') && { optional: true }) }
  if (!/^(?:0|NULL|nullptr)$/.test(argument)) return { several: true }
  const element = resolve(elementOf(type) ?? { kind: 'void' })
  return element.kind === 'integer' && /^w?char/.test(element.name) ? { text: true } : { terminated: true }
}

/** `counted_by` and its kin. `receives` says that it may be an out parameter. */
export function readBounds(code: string, name: string, type: NativeType, receives: boolean): Facts {
  const levels: Facts[] = []
  for (const { 0: whole, 1: word, index } of code.matchAll(BOUND)) {
    if (whole.replace(/\s*\($/, '') === name) continue
    const { items, end } = word ? bracketed(code, index + whole.length - 1) : { items: ['0'], end: index }
    // A bound belongs to the `*` before it, so in `int *__counted_by(*n) *out` to what `out` receives.
    const rest = code.slice(end).replace(/\((?:[^()]|\([^()]*\))*\)/g, '')
    const level = code.slice(0, index).includes('*')
      ? (rest.match(/[*&]|\[(?!\[)(?<!\[\[)/g)?.length ?? 0)
      : 0
    const described = level === 0 ? type : elementOf(type)
    levels[level] = {
      ...levels[level],
      ...readBound(word ?? 'terminated_by', expression(items[0]), described),
    }
  }
  const [own, inner] = levels
  const pointer = resolve(type)
  // `char *__null_terminated *` is as likely a list of strings.
  const counted = inner?.length ?? inner?.byteLength
  const stored = counted && receives && pointer.kind === 'pointer' && !pointer.constant
  return own ?? (stored ? { ...inner, allocated: true } : {})
}

/** Those that stand on one parameter. */
export function readParameterAttributes(code: string): Facts {
  return {
    ...(/\b_*noescape_*\b/.test(code) && { lifetime: 'call' }),
    ...(/(?:\(\(|::)\s*_*nonnull_*\s*[)\]]/.test(code) && { optional: false }),
    ...(isLifetimeBound(code) && { bound: true }),
  }
}

/** Those that stand on the function and name parameters by position. `first` is that of the first: 2 after `this`. */
export function readFunctionAttributes(
  code: string,
  { result, parameters }: HeaderFacts,
  first: number,
): void {
  const at = (position = '') => parameters[Number(position) - first] ?? {}
  for (const [, list] of code.matchAll(/\b_*nonnull_*\b(?:\s*\(+([\d, ]*)\))?/g)) {
    for (const each of list?.trim() ? list.split(',').map(at) : parameters) each.optional = false
  }
  if (/returns_nonnull/.test(code)) result.optional = false
  const access = /access_*\s*\(+\s*_*(read_only|write_only|read_write)_*\s*,\s*(\d+)(?:\s*,\s*(\d+))?/g
  for (const [, mode, pointer, size] of code.matchAll(access)) {
    at(pointer).direction = ACCESS[mode as keyof typeof ACCESS]
    if (size) at(pointer).length = `#${Number(size) - first + 1}`
  }
  const free = /(?:\b_*malloc_*|attr_dealloc)\s*\(\s*(?:__builtin_)?([A-Za-z_]\w*)\s*(?:,\s*1\s*)?\)/.exec(
    code,
  )
  if (free ?? /attr_dealloc_free\b/.test(code))
    Object.assign(result, { owned: true, free: free?.[1] ?? 'free' })
  const ownership = /ownership_(returns|takes|holds)_*\s*\(\s*(\w+)([\s,\d]*)/g
  for (const [, verb, allocator, list] of code.matchAll(ownership)) {
    for (const each of verb === 'returns' ? [result] : (list?.match(/\d+/g) ?? []).map(at))
      Object.assign(each, { owned: true }, verb !== 'holds' && { allocator })
  }
}
