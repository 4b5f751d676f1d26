// What both languages need to know to spell a call.
import type { Call, ComPlan, ComValue, Route } from '../../plan/interfaces/interface-plan.js'
import type { ManagedType, Plan } from '../../plan/plan.js'
import { namesIn } from '../../plan/platform-layouts.js'
import { primitive, VOID_POINTER } from '../../plan/types/primitives.js'

export interface Operand {
  text: string
  type: ManagedType
}

export const NINT = primitive('nint')

const sensitiveSets = new WeakMap<Plan, Set<string>>()

/** Whether a call reaches a layout that is chosen at compile time. A raw function checks that itself. */
export function isGuarded(plan: Plan, { returns, parameters, routes }: Call): boolean {
  const sensitive = sensitiveSets.get(plan) ?? new Set(plan.layoutSensitive)
  sensitiveSets.set(plan, sensitive)
  return (
    routes[0].callee.kind !== 'native' &&
    [returns, ...parameters].some((type) => namesIn(type).some((name) => sensitive.has(name)))
  )
}

/** Whether one route serves every target, so that no choice is left for run time. */
export const isUniform = (plan: Plan, { routes }: Call): boolean =>
  routes[0].targets.length === plan.settings.targets.length

/** The operands in the wire's order, each with the type that the wire has for it. */
export function onWire(
  route: Route,
  hidden: { self?: string; room: string; flag: string },
  operands: Operand[],
): (Operand & { wire: ManagedType })[] {
  return [
    ...(hidden.self === undefined ? [] : [{ text: hidden.self, type: VOID_POINTER }]),
    ...(route.resultPointer ? [{ text: hidden.room, type: VOID_POINTER }] : []),
    ...operands,
    ...(route.deleteFlag ? [{ text: hidden.flag, type: primitive('uint') }] : []),
  ].map((operand, index) => ({ ...operand, wire: route.parameters[index] ?? operand.type }))
}

/** The support code has `To<word>` and `From<word>` for each, and `Free<word>` for those that own something. */
export const CONVERTERS = {
  bstr: { helper: 'automation', word: 'Bstr', holder: NINT, owned: true },
  array: { helper: 'automation', word: 'Array', holder: NINT, owned: true },
  variant: { helper: 'automation', word: 'Variant', holder: 'variant', owned: true },
  text: { helper: 'com', word: 'Text', holder: NINT, owned: true },
  interface: { helper: 'com', word: 'Interface', holder: NINT, owned: true },
  requested: { helper: 'com', word: 'Interface', holder: NINT, owned: true },
  bool: { helper: 'com', word: 'Bool', holder: primitive('int'), owned: false },
  variantBool: { helper: 'com', word: 'VariantBool', holder: primitive('short'), owned: false },
} as const

/** The native form of a value: a type of the raw layer, or a struct of the support code or of .NET. */
export function holderOf(value: ComValue): ManagedType | 'variant' | 'guid' {
  return value.kind === 'plain' ? value.type : value.kind === 'guid' ? 'guid' : CONVERTERS[value.kind].holder
}

export const isOwned = (value: ComValue): boolean =>
  value.kind !== 'plain' && value.kind !== 'guid' && CONVERTERS[value.kind].owned

/** The placeholders of the support code. */
export function supportNames({ names }: ComPlan, escape: (name: string) => string): Record<string, string> {
  return Object.fromEntries(Object.entries(names).map(([key, name]) => [key.toUpperCase(), escape(name)]))
}
