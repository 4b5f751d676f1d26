// The public items of the Api layer, for `bindloom diff`.
import type { SurfaceEntry } from '../plan.js'
import { typeKey } from '../types/primitives.js'
import type { ApiPlan, Value } from './api-plan.js'
import {
  accessorShape,
  callbackInputs,
  inputsOf,
  resultsOf,
  spellValue,
  type Shape,
  type Visible,
} from './signature.js'

const valueText = (value: Value) =>
  (value.kind === 'handle' && value.owned ? 'owned ' : '') + spellValue(value, typeKey, '?')

function shapeText(shape: Shape): string {
  switch (shape.kind) {
    case 'value':
      return valueText(shape.value)
    case 'optional':
      return `${shapeText(shape.of)}?`
    case 'reference':
      return `${shape.writable ? 'ref' : 'in'} ${valueText(shape.value)}`
    case 'span':
    case 'memory':
      return `${shape.writable ? '' : 'readonly '}${shape.kind}<${valueText(shape.element)}>`
    case 'array':
      return `${valueText(shape.element)}[]`
    case 'callback':
      return shape.callback.name
    default:
      return shape.kind
  }
}

const listText = (items: Visible[]) => `(${items.map(({ shape }) => shapeText(shape)).join(', ')})`

export function surfaceOf(plan: Omit<ApiPlan, 'surface' | 'raw'>): SurfaceEntry[] {
  const entry = (kind: string, name: string, signature: string) => ({ kind, name, signature })
  return [
    ...plan.handles.map(({ name, release, storage }) =>
      entry('handle', name, release ? 'SafeHandle' : typeKey(storage)),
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
      accessors.map((each) => entry('accessor', `${name}.${each.name}`, shapeText(accessorShape(each)))),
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
