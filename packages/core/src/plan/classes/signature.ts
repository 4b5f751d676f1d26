// A C++ signature on one target -> managed parameters and a result.
import { classReasons } from '../../diagnostics/classes.js'
import { reasons, type Reason } from '../../diagnostics/skips.js'
import type { NativeFunction } from '../../model/declarations.js'
import { resolve, typedefNames, type Parameter, type PointerType } from '../../model/types.js'
import { RESERVED_PARAMETERS } from '../names/reserved.js'
import { isPlainChar, isReason } from '../types/map-type.js'
import type { ClassParameter, ClassSignature, Passing } from './class-plan.js'
import { spell } from './cpp-types.js'
import { whyNot, type Abilities, type Direction } from './flow.js'
import { BYTE, elementOf, isConverted, marshalOf, type Site } from './marshal.js'
import { rulesOf } from './rules.js'

export interface Request extends Omit<Site, 'written'> {
  abilities: Abilities
  /** What the option's patterns are matched against. */
  names: string[]
  /** The callee may keep what it is given, so nothing can be pinned for the call alone. */
  retains: boolean
}

/** The generated bodies use these, and names that start with two underscores. */
const LOCALS = ['call', 'this']
const LENGTH = /^(?:n|nb|num|cb|sz)$|len(?:gth)?(?![a-z])|size|count|bytes|capacity/i
const COUNT = /^(?:n|cb|num)[A-Z_]/
const BYTES = /[Bb]yte|^cb(?![a-z])/
const FACTOR = /^(?:n|nmemb|nitems|num|count)$|^num[A-Z_]|(?:_c|C)ount$/
const DIMENSION = /^(?:width|height|rows|cols|columns|stride|pitch|channels|frames)$/
const STRIDE = /stride|pitch/i
/** `open(const char *name, size_t size)` does not pass a buffer. */
const LABEL = /name|path|file|title|label/i

function isLengthOf(pointer: Parameter, text: boolean, length: Parameter | undefined): boolean {
  const type = length && resolve(length.type)
  if (!length || type?.kind !== 'integer' || type.name.includes('char_t') || type.name === 'char')
    return false
  const sizeType = typedefNames(length.type).includes('size_t')
  if (text && (LABEL.test(pointer.name) || !sizeType)) return /len(?:gth)?(?![a-z])/i.test(length.name)
  return length.name ? LENGTH.test(length.name) || COUNT.test(length.name) : sizeType
}

/** The parameters around one. */
interface Neighbours {
  before: Parameter[]
  after: Parameter[]
  /** How many of those after it are passed. The others take their defaults. */
  given: number
}

/** In `read(buffer, size, count)` and `sum(values, count, stride)`, no one parameter says how far C++ goes. */
function isProduct([length, ...others]: Parameter[], untyped: boolean): boolean {
  const integers = others.filter(({ type }) => resolve(type).kind === 'integer')
  const counted = untyped && /size/i.test(length?.name ?? '')
  return integers.some(({ name }) => STRIDE.test(name) || (counted && FACTOR.test(name)))
}

/** As in `draw(pixels, width, height)` and `list(count, items)`, where a `ref` to one element would be overrun. */
function mayBeArray({ before, after }: Neighbours, record: boolean): boolean {
  const named = (pattern: RegExp) => (each: Parameter) =>
    resolve(each.type).kind === 'integer' && pattern.test(each.name)
  const [earlier, previous] = [before.at(-2), before.at(-1)]
  const counted =
    previous && named(FACTOR)(previous) && !(earlier && resolve(earlier.type).kind === 'pointer')
  return counted || (!record && [...before, ...after].some(named(DIMENSION)))
}

/** For a pointer or reference to numbers or plain structs. */
function passData(
  site: Site,
  retains: boolean,
  type: PointerType,
  parameter: Parameter,
  neighbours: Neighbours,
): Passing | undefined {
  const [next] = neighbours.after
  const untyped = resolve(type.to).kind === 'void'
  const element = untyped ? BYTE : elementOf(site, type.to)
  const writable = !type.constant
  if (!element || type.reference === 'rvalue' || (retains && writable)) return undefined
  const text = isPlainChar(type.to)
  if (type.reference) return writable ? { mode: 'pinned', element, writable, pointer: false } : undefined
  const span = { mode: 'span', element, writable, copied: retains } as const
  if (next && isLengthOf(parameter, text && !writable, next)) {
    // A length that is left to its default has nothing to do with that of a span.
    if (neighbours.given === 0 || isProduct(neighbours.after, untyped)) return undefined
    return { ...span, from: { kind: 'pair', bytes: !untyped && BYTES.test(next.name) } }
  }
  if (text && !writable) return undefined
  if (type.arrayLength) return { ...span, from: { kind: 'array', length: type.arrayLength } }
  // A pointer to bytes, or to constant numbers, is to a run of them whose length is not known.
  const single = element.kind === 'record' || (writable && element !== BYTE)
  const many = type.arrayLength !== undefined || mayBeArray(neighbours, element.kind === 'record')
  return single && !retains && !many ? { mode: 'pinned', element, writable, pointer: true } : undefined
}

/** For what the callee writes through: `std::string *`, `std::vector<T> &`, `Class **`. */
function passResult(site: Site, type: PointerType, owned: boolean): Passing | Reason | undefined {
  if (type.constant || type.reference === 'rvalue' || type.arrayLength !== undefined) return undefined
  const converted = isConverted(site, type.to)
  if (!converted && resolve(type.to).kind !== 'pointer') return undefined
  const marshal = marshalOf({ ...site, transfers: owned }, type.to)
  const pointer = !type.reference
  if (isReason(marshal)) return converted ? marshal : undefined
  if (!converted) return marshal.kind === 'object' ? { mode: 'out', marshal, pointer } : undefined
  if (marshal.kind === 'function')
    return classReasons.type(site.written, 'a function that the callee may replace')
  return { mode: 'inout', marshal, pointer }
}

function pass(request: Request, parameter: Parameter, neighbours: Neighbours): Passing | Reason {
  const [next] = neighbours.after
  const rules = rulesOf(request.context)
  const applies = (rule: 'adopts' | 'addresses') => rules.applies(rule, request.names, parameter.name)
  const site = { ...request, written: parameter.spelling }
  const type = resolve(parameter.type)
  const plain = type.kind === 'pointer' && !type.reference && applies('addresses')
  if (type.kind === 'pointer' && !plain) {
    const special =
      passData(site, request.retains, type, parameter, neighbours) ??
      (isLengthOf(parameter, false, next) && resolve(type.to).kind === 'pointer'
        ? undefined
        : passResult(site, type, rules.applies('owned', request.names)))
    if (special) return special
  }
  const marshal = marshalOf({ ...site, transfers: applies('adopts') }, parameter.type)
  if (isReason(marshal)) return marshal
  if (plain && marshal.kind !== 'object')
    return { mode: 'value', marshal: { kind: 'address', cpp: marshal.cpp } }
  if (marshal.kind !== 'block' || marshal.reference === 'mutable') return { mode: 'value', marshal }
  if (marshal.form !== 'view') return { mode: 'value', marshal }
  const { element, writable, cpp } = marshal
  if (request.retains && writable)
    return classReasons.type(site.written, 'which the object may keep after the call has unpinned it')
  return { mode: 'span', element, writable, copied: request.retains, from: { kind: 'view', cpp } }
}

const DIRECTIONS: Record<'value' | 'inout' | 'out', Direction[]> = {
  value: ['native'],
  inout: ['native', 'managed'],
  out: ['managed'],
}

/** For a call with the first `count` arguments, which leaves the rest to their defaults. */
export function signatureOf(
  request: Request,
  { signature, source }: NativeFunction,
  count: number,
): ClassSignature | Reason {
  if (signature.variadic) return classReasons.member('variadic')
  if (/\bconsteval\b/.test(source)) return classReasons.member('consteval')
  if (signature.convention === 'other') return reasons.convention()
  const { context, rid, abilities, names } = request
  const rules = rulesOf(context)
  const site = { ...request, binary: rules.applies('binary', names) }
  const given = signature.parameters.slice(0, count)
  const table = context.scope(
    [...RESERVED_PARAMETERS, ...LOCALS],
    given.map(({ name }) => name),
  )
  const parameters: ClassParameter[] = []
  for (let index = 0; index < given.length; index++) {
    const [parameter, next] = given.slice(index, index + 2)
    if (!parameter) break
    const passing = pass(site, parameter, {
      before: signature.parameters.slice(0, index),
      after: signature.parameters.slice(index + 1),
      given: count - index - 1,
    })
    if (isReason(passing)) return passing
    const why =
      'marshal' in passing &&
      DIRECTIONS[passing.mode].map((to) => whyNot(passing.marshal, to, abilities)).find(Boolean)
    if (why) return classReasons.type(parameter.spelling, why)
    const used =
      passing.mode === 'span' && passing.from.kind === 'pair' && next ? [parameter, next] : [parameter]
    const declared = used.flatMap(({ type }) => spell(context, rid, type) ?? [])
    if (declared.length < used.length)
      return classReasons.type(parameter.spelling, 'which the shim cannot name')
    const wanted = parameter.name.replace(/^_+(?=_)/, '')
    const name = wanted ? table.claim(wanted) : table.invent(`arg${index}`)
    parameters.push({ ...passing, name, nativeName: parameter.name, declared })
    index += used.length - 1
  }
  const written = signature.returnSpelling
  const result = marshalOf({ ...site, written, transfers: rules.applies('owned', names) }, signature.returns)
  if (isReason(result)) return result
  const why = whyNot(result, 'managed', abilities)
  if (why) return classReasons.type(written, why)
  // An overrider must repeat even a `const` that means nothing.
  const constant = resolve(signature.returns).kind !== 'pointer' && written.startsWith('const ')
  return {
    parameters,
    result,
    returns: `${constant ? 'const ' : ''}${spell(context, rid, signature.returns)}`,
  }
}
