// What both languages spell alike in a struct's default value.
import type { Assignment, ManagedType } from '../plan/plan.js'

export const DEFAULT_SUMMARY =
  '/// <summary>The value that the default member initialisers give it in C++.</summary>'

/** `CLong` and `CULong` are structs, so they have no literals. */
export const isLong = (type: Assignment['type']): type is ManagedType & { kind: 'primitive' } =>
  type.kind === 'primitive' && type.name.startsWith('c')

export const memberPath = (path: Assignment['path'], identifier: (name: string) => string): string =>
  path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${identifier(step)}`)).join('')
