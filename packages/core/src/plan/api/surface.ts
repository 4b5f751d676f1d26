// The public items of the Api layer, for `bindloom diff`.
import type { SurfaceEntry } from '../raw-plan.js'
import {
  callbackInputs,
  formText,
  inputsOf,
  resultsOf,
  valueText,
  type Form,
  type Visible,
} from '../steps/signature.js'
import { typeKey, VOID_POINTER } from '../types/primitives.js'
import type { Accessor, ApiPlan } from './api-plan.js'

export function accessorForm(accessor: Accessor): Form {
  if (accessor.kind === 'span') return accessor
  if (accessor.kind === 'value') return { kind: 'value', value: accessor.value }
  const { encoding } = accessor
  return { kind: 'value', value: { kind: 'text', type: VOID_POINTER, encoding, nullable: false } }
}

const listText = (items: Visible[]) => `(${items.map(({ form }) => formText(form)).join(', ')})`

export function surfaceOf(plan: Omit<ApiPlan, 'surface'>): SurfaceEntry[] {
  const entry = (kind: string, name: string, signature: string) => ({ kind, name, signature })
  return [
    ...plan.handles.map(({ name, safe, storage }) =>
      entry('handle', name, safe ? 'SafeHandle' : typeKey(storage)),
    ),
    ...plan.errors.map(({ name, code }) => entry('exception', name, typeKey(code))),
    ...plan.callbacks.map((each) =>
      entry(
        'delegate',
        each.name,
        `${listText(callbackInputs(each))} ${each.returns ? valueText(each.returns) : 'void'}`,
      ),
    ),
    ...plan.records.flatMap(({ name, accessors }) =>
      accessors.map((each) => entry('accessor', `${name}.${each.name}`, formText(accessorForm(each)))),
    ),
    ...plan.functions.map((each) => {
      const error = each.check?.error
      const thrown = error ? ` throws ${typeof error === 'string' ? error : error.name}` : ''
      return entry(
        'method',
        `Api.${each.name}`,
        `${listText(inputsOf(each))} ${listText(resultsOf(each))}${thrown}`,
      )
    }),
    ...Object.values(plan.names.mock ?? {}).map((name) => entry('type', name, '')),
  ]
}
