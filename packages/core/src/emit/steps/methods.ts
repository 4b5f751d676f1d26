// What the methods of classes and of COM share: parameters that stand for steps, with out values in their places.
import type { Steps } from '../../plan/steps/steps.js'
import { resultsOf, visibleAt } from '../../plan/steps/signature.js'
import type { Writer } from '../writer.js'
import type { Dialect } from './dialect.js'

/** Undefined for an argument that is hidden, or is the back end's own. */
export function declareStep(d: Dialect, steps: Steps, index: number): string | undefined {
  const visible = visibleAt(steps, index)
  return visible && d.parameter(visible.name, d.formType(visible.form), visible.out ? 'out' : undefined)
}

/** Assigns the out parameters among `results`, and returns the method's own result if that is one of them. */
export function assignOutputs(
  d: Dialect,
  writer: Writer,
  steps: Steps,
  results: string[],
): string | undefined {
  let returned: string | undefined
  resultsOf(steps).forEach(({ name, output }, index) => {
    if (output?.source === 'result') returned = results[index]
    else d.assign(writer, d.identifier(name), results[index] ?? '')
  })
  return returned
}
