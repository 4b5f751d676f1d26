// What both languages spell alike in the value of a struct: its default, or a constant.
import type { Rid } from '../base/targets.js'
import type { Assignment, ConstantLiteral, DefaultValue, ManagedType, PlannedConstant } from '../plan/plan.js'

export const DEFAULT_SUMMARY =
  '/// <summary>The value that the default member initialisers give it in C++.</summary>'

/** `CLong` and `CULong` are structs, so they have no literals. */
export const isLong = (type: Assignment['type']): type is ManagedType & { kind: 'primitive' } =>
  type.kind === 'primitive' && type.name.startsWith('c')

export const memberPath = (path: Assignment['path'], identifier: (name: string) => string): string =>
  path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${identifier(step)}`)).join('')

export type StructValue = Omit<DefaultValue, 'name'>

export function splitValues({ values }: PlannedConstant): {
  struct?: StructValue
  literals: { targets: Rid[]; value: ConstantLiteral }[]
} {
  const literals = values.flatMap(({ targets, value }) => (value.kind === 'struct' ? [] : { targets, value }))
  const choices = values.flatMap(({ targets, value }) =>
    value.kind === 'struct' ? { targets, assignments: value.assignments } : [],
  )
  const [first, second] = choices
  return {
    literals,
    struct: first && (second ? { shared: [], choices } : { shared: first.assignments, choices: [] }),
  }
}
