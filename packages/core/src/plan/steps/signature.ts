// What callers see of a call's steps, for both emitters and for the snapshot.
import { isFullName } from '../names/full-names.js'
import type { ManagedType } from '../raw-plan.js'
import { primitive, typeKey } from '../types/primitives.js'
import type { ApiCallback, Argument, CallbackParameter, Output, Steps, Value } from './steps.js'

/** A type in a signature. */
export type Form =
  | { kind: 'value'; value: Value }
  | { kind: 'optional'; of: Form }
  | { kind: 'reference'; value: Value; writable: boolean; byReference?: boolean }
  | { kind: 'span' | 'memory'; element: Value; writable: boolean }
  | { kind: 'array'; element: Value }
  | { kind: 'texts' }
  | { kind: 'callback'; callback: ApiCallback }
  | { kind: 'registration' }

export interface Visible {
  name: string
  nativeName: string
  form: Form
}

const plain = (type: ManagedType): Value => ({ kind: 'plain', type })
const optionalIf = (optional: boolean, of: Form): Form => (optional ? { kind: 'optional', of } : of)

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
      return (
        (isFullName(value.handle.name)
          ? spell({ kind: 'record', name: value.handle.name })
          : value.handle.name) + mark
      )
    case 'copy':
      return spell(value.of) + mark
  }
}

export function inputForm(argument: Argument): Form | undefined {
  switch (argument.kind) {
    case 'value':
      return { kind: 'value', value: argument.value }
    case 'reference': {
      const { value, writable, optional, byReference } = argument
      return optional
        ? optionalIf(true, { kind: 'value', value })
        : { kind: 'reference', value, writable, byReference }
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

export function outputForm(output: Output): Form {
  if (output.kind === 'value') return { kind: 'value', value: output.value }
  if (output.kind === 'written') return { kind: 'value', value: plain(primitive('int')) }
  const text = output.kind === 'buffer' && output.element.kind === 'text'
  return text ? { kind: 'value', value: output.element } : { kind: 'array', element: output.element }
}

export function inputsOf(planned: Steps): Visible[] {
  return planned.arguments.flatMap((argument) => {
    const form = inputForm(argument)
    return form ? [{ name: argument.name, nativeName: argument.nativeName, form }] : []
  })
}

/** In order. `source` is absent for the registration, which comes first. */
export function resultsOf(planned: Steps): (Visible & { output?: Output })[] {
  const outputs = planned.outputs
    .filter(({ message }) => !message)
    .map((output) => {
      const { name = 'return_value', nativeName = '' } =
        output.source === 'result' ? {} : (planned.arguments[output.source] ?? {})
      return { name, nativeName, form: outputForm(output), output }
    })
  const registration: Visible = { name: 'registration', nativeName: '', form: { kind: 'registration' } }
  return planned.unregister ? [registration, ...outputs] : outputs
}

/** For a method, whose out values keep their places among the parameters. */
export function visibleAt(planned: Steps, index: number): (Visible & { out: boolean }) | undefined {
  const argument = planned.arguments[index]
  const output = planned.outputs.find(({ source }) => source === index)
  const form = output ? outputForm(output) : argument && inputForm(argument)
  return (
    form &&
    argument && { name: argument.name, nativeName: argument.nativeName, form, out: output !== undefined }
  )
}

/** Whether a method assigns to a parameter, or has native code do so. */
export const isAssigned = ({ form, out }: { form?: Form; out?: boolean }): boolean =>
  out === true || (form?.kind === 'reference' && form.writable)

/** The form of the native result, where the steps convert it. */
export function resultForm({ outputs }: Steps): Form | undefined {
  const output = outputs.find(({ source }) => source === 'result')
  return output && outputForm(output)
}

export function callbackForm(parameter: CallbackParameter): Form | undefined {
  switch (parameter.kind) {
    case 'hidden':
      return undefined
    case 'value':
      return { kind: 'value', value: parameter.value }
    case 'reference':
      return parameter
    case 'span':
      return { kind: 'span', element: parameter.element, writable: parameter.writable }
    case 'array':
      return { kind: 'array', element: parameter.element }
  }
}

export function callbackInputs({ parameters }: ApiCallback): Visible[] {
  return parameters.flatMap((parameter) => {
    const form = callbackForm(parameter)
    return form ? [{ name: parameter.name, nativeName: '', form }] : []
  })
}

export const valueText = (value: Value) =>
  (value.kind === 'handle' && value.owned ? 'owned ' : '') + spellValue(value, typeKey, '?')

/** As the API snapshot has it. */
export function formText(form: Form): string {
  switch (form.kind) {
    case 'value':
      return valueText(form.value)
    case 'optional':
      return `${formText(form.of)}?`
    case 'reference':
      return `${form.writable ? 'ref' : 'in'} ${valueText(form.value)}`
    case 'span':
    case 'memory':
      return `${form.writable ? '' : 'readonly '}${form.kind}<${valueText(form.element)}>`
    case 'array':
      return `${valueText(form.element)}[]`
    case 'callback':
      return form.callback.name
    default:
      return form.kind
  }
}

/** The same for two forms exactly when C# takes them as one parameter type. */
export function formKey(form: Form): string {
  if (form.kind === 'span') return `${form.writable ? '' : 'ReadOnly'}Span<${valueText(form.element)}>`
  return form.kind === 'reference'
    ? `ref ${valueText(form.value)}`
    : formText(form).replace(/(?<=string|texts|Callback)\?/, '')
}

/** The raw layer's types in a form. */
export function typesIn(form: Form): ManagedType[] {
  if (form.kind === 'optional') return typesIn(form.of)
  const value = 'value' in form ? form.value : 'element' in form ? form.element : undefined
  return value ? [value.kind === 'copy' ? value.of : value.type] : []
}
