// What callers see of a planned function, for both emitters and for the snapshot.
import type { ManagedType } from '../plan.js'
import { primitive, VOID_POINTER } from '../types/primitives.js'
import type {
  Accessor,
  ApiCallback,
  ApiFunction,
  Argument,
  CallbackParameter,
  Output,
  Value,
} from './api-plan.js'

/** A type in a signature of `Api`. */
export type Shape =
  | { kind: 'value'; value: Value }
  | { kind: 'optional'; of: Shape }
  | { kind: 'reference'; value: Value; writable: boolean }
  | { kind: 'span' | 'memory'; element: Value; writable: boolean }
  | { kind: 'array'; element: Value }
  | { kind: 'texts' }
  | { kind: 'callback'; callback: ApiCallback }
  | { kind: 'registration' }

export interface Visible {
  name: string
  nativeName: string
  shape: Shape
}

const plain = (type: ManagedType): Value => ({ kind: 'plain', type })
const optionalIf = (optional: boolean, of: Shape): Shape => (optional ? { kind: 'optional', of } : of)

/** A value's type, given how a language spells raw types and marks a nullable one. */
export function spellValue(value: Value, spell: (type: ManagedType) => string, nullable: string): string {
  const mark = 'nullable' in value && value.nullable ? nullable : ''
  switch (value.kind) {
    case 'plain':
      return spell(value.type)
    case 'address':
      return spell(primitive('nint'))
    case 'integer':
      return spell(primitive(value.as))
    case 'bool':
      return 'bool'
    case 'text':
      return `string${mark}`
    case 'handle':
      return value.handle.name + mark
    case 'copy':
      return spell(value.of) + mark
  }
}

export function inputShape(argument: Argument): Shape | undefined {
  switch (argument.kind) {
    case 'value':
      return { kind: 'value', value: argument.value }
    case 'reference': {
      const { value, writable, optional } = argument
      return optional ? optionalIf(true, { kind: 'value', value }) : { kind: 'reference', value, writable }
    }
    case 'span':
      return {
        kind: argument.lifetime ? 'memory' : 'span',
        element: argument.element,
        writable: argument.writable,
      }
    case 'texts':
      return optionalIf(argument.optional, { kind: 'texts' })
    case 'callback':
      return optionalIf(argument.optional, { kind: 'callback', callback: argument.callback })
    default:
      return undefined
  }
}

function outputShape(output: Output): Shape {
  if (output.kind === 'value') return { kind: 'value', value: output.value }
  if (output.kind === 'written') return { kind: 'value', value: plain(primitive('int')) }
  const text = output.kind === 'buffer' && output.element.kind === 'text'
  return text ? { kind: 'value', value: output.element } : { kind: 'array', element: output.element }
}

export function inputsOf(planned: ApiFunction): Visible[] {
  return planned.arguments.flatMap((argument) => {
    const shape = inputShape(argument)
    return shape ? [{ name: argument.name, nativeName: argument.nativeName, shape }] : []
  })
}

/** In order. `source` is absent for the registration, which comes first. */
export function resultsOf(planned: ApiFunction): (Visible & { output?: Output })[] {
  const outputs = planned.outputs
    .filter(({ message }) => !message)
    .map((output) => {
      const { name = 'return_value', nativeName = '' } =
        output.source === 'result' ? {} : (planned.arguments[output.source] ?? {})
      return { name, nativeName, shape: outputShape(output), output }
    })
  const registration: Visible = { name: 'registration', nativeName: '', shape: { kind: 'registration' } }
  return planned.unregister ? [registration, ...outputs] : outputs
}

export function callbackShape(parameter: CallbackParameter): Shape | undefined {
  switch (parameter.kind) {
    case 'hidden':
      return undefined
    case 'value':
      return { kind: 'value', value: parameter.value }
    case 'reference':
      return { kind: 'reference', value: plain(parameter.to), writable: parameter.writable }
    case 'span':
      return { kind: 'span', element: parameter.element, writable: parameter.writable }
    case 'array':
      return { kind: 'array', element: parameter.element }
  }
}

export function callbackInputs({ parameters }: ApiCallback): Visible[] {
  return parameters.flatMap((parameter) => {
    const shape = callbackShape(parameter)
    return shape ? [{ name: parameter.name, nativeName: '', shape }] : []
  })
}

export function accessorShape(accessor: Accessor): Shape {
  if (accessor.kind === 'span') return accessor
  if (accessor.kind === 'value') return { kind: 'value', value: accessor.value }
  const { encoding } = accessor
  return { kind: 'value', value: { kind: 'text', type: VOID_POINTER, encoding, nullable: false } }
}
