// The expressions in callback thunks, field accessors and handles, and the docs of a wrapper.
import { required } from '../../base/collections.js'
import type {
  Accessor,
  ApiCallback,
  ApiFunction,
  ApiHandle,
  Callee,
  Source,
} from '../../plan/api/api-plan.js'
import type { Visible } from '../../plan/api/signature.js'
import type { Docs } from '../../plan/plan.js'
import type { Writer } from '../writer.js'
import {
  as,
  carrierOf,
  charset,
  copyArray,
  countOf,
  freeing,
  fromNative,
  lengthIn,
  NINT,
  slotOf,
  spanOver,
  toNative,
  type Operand,
} from './conversions.js'
import type { Dialect, Expressions } from './dialect.js'

export const thunkParameters = ({ parameters }: ApiCallback): string[] =>
  parameters.map(({ name }) => `${name}_raw`)

/** What a thunk passes to the user's callback. */
export function callbackArguments(d: Expressions, callback: ApiCallback): string[] {
  const names = thunkParameters(callback)
  const operand = (source: Source): Operand => ({
    code: names[Number(source)] ?? '',
    type: required(callback.native.parameters[Number(source)], 'a parameter of the callback').type,
  })
  const sources = { operand, arguments: [] }
  return callback.parameters.flatMap((parameter, index) => {
    if (parameter.kind === 'hidden') return []
    if (parameter.kind === 'value') {
      const { value, count } = parameter
      return fromNative(d, value, operand(index), count && countOf(d, count, value, '', sources))
    }
    const address = as(d, operand(index), NINT)
    if (parameter.kind === 'reference') {
      const referred = parameter.writable || d.hasReadOnlyReferences
      const access = `${d.support('Arrays')}.${referred ? 'At' : 'Read'}<${d.rawType(parameter.to)}>(${address})`
      return referred ? d.byReference(access, parameter.writable) : access
    }
    const count = countOf(d, parameter.count, slotOf(parameter.element), address, sources)
    return parameter.kind === 'span'
      ? spanOver(d, parameter.element, parameter.writable, address, count)
      : copyArray(d, parameter.element, address, count)
  })
}

/** What a thunk returns for the callback's result, and once the callback has thrown. */
export function thunkResults(
  d: Expressions,
  callback: ApiCallback,
  invocation: string,
): { result: string; abort?: string } {
  const { returns, abort } = callback
  if (!returns) return { result: invocation }
  const carrier = carrierOf(returns.type)
  const fallback = abort === '0' ? d.zero(carrier) : d.literal(abort, carrier)
  return {
    result: d.cast(toNative(d, returns, invocation), carrier, returns.type),
    abort: d.cast(fallback, carrier, returns.type),
  }
}

/** `self` is the struct. */
export function readAccessor(d: Expressions, accessor: Accessor, self: string): string {
  const field = `${self}.${d.identifier(accessor.field)}`
  switch (accessor.kind) {
    case 'fixedText':
      return `${d.support('Text')}.ReadField(${d.byReference(field, false)}, ${charset(d, accessor.encoding)})`
    case 'value':
      return fromNative(d, accessor.value, { code: field, type: accessor.value.type })
    case 'span': {
      const { element, count, pointer, writable } = accessor
      const operand = () => ({ code: `${self}.${d.identifier(count.name)}`, type: count.type })
      const length = countOf(d, { kind: 'source', source: 0, bytes: count.bytes }, element, '', {
        operand,
        arguments: [],
      })
      return spanOver(d, element, writable, d.cast(field, pointer, NINT), length)
    }
  }
}

/** The statement that stores `value`, as an assignment or as a call. */
export function writeAccessor(
  d: Expressions,
  accessor: Accessor,
  self: string,
): { target?: string; expression: string } | undefined {
  const field = `${self}.${d.identifier(accessor.field)}`
  if (accessor.kind === 'fixedText')
    return {
      expression: `${d.support('Text')}.WriteField(${d.byReference(field, true)}, value, ${charset(d, accessor.encoding)})`,
    }
  const writable = accessor.kind === 'value' && accessor.writable
  return writable ? { target: field, expression: toNative(d, accessor.value, 'value') } : undefined
}

export const PIN_DOCS =
  'Points the field at memory and sets its count. The memory stays in place until the result is disposed.'

/** The body of a span accessor's `Pin` method, but for returning `memory_pin`. */
export function writePin(
  d: Dialect,
  writer: Writer,
  accessor: Accessor & { kind: 'span' },
  self: string,
): void {
  const { element, count, pointer } = accessor
  const length = lengthIn(d, 'memory.Length', element, count.bytes)
  // A length that does not fit must throw before anything is pinned.
  d.assign(writer, `${self}.${d.identifier(count.name)}`, d.checkedCast(length.code, length.type, count.type))
  d.bind(writer, 'memory_pin', `${d.support('Resource')}.Pin(memory)`)
  d.assign(writer, `${self}.${d.identifier(accessor.field)}`, d.cast('memory_pin.Address', NINT, pointer))
}

export const releaseLambda = (d: Expressions, release: Callee): string =>
  d.lambda('address', freeing(d, release, { code: 'address', type: NINT }))

export function handleDocs({ docs, nativeName, release }: ApiHandle): Docs {
  const own = release
    ? `Stands for ${nativeName}. Disposing of one that it owns calls ${release.distinctName}.`
    : `Stands for ${nativeName}. Nothing releases it by itself.`
  return { summary: [...(docs?.summary ?? []), own], parameters: [] }
}

/** The header's docs. Those of an out parameter that has become the result go with it. */
export function functionDocs(
  { docs, nativeName }: ApiFunction,
  returned: (Visible & { output?: { source: Source } })[],
): Docs {
  const texts = returned.flatMap((each) =>
    each.output?.source === 'result'
      ? (docs?.returns ?? [])
      : (docs?.parameters.find(({ name }) => name === each.nativeName)?.text ?? []),
  )
  const registration = returned.some(({ shape }) => shape.kind === 'registration')
  return {
    summary: [...(docs?.summary ?? []), `Calls ${nativeName}.`],
    parameters: docs?.parameters ?? [],
    returns: [...(registration ? ['Dispose of it to unregister.'] : []), ...texts].join('\n') || undefined,
  }
}
