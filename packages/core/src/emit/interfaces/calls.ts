// What both languages need to know to spell a call.
import type { Call, ComPlan, Route } from '../../plan/interfaces/interface-plan.js'
import type { ManagedType, Plan } from '../../plan/plan.js'
import { namesIn } from '../../plan/platform-layouts.js'
import { primitive, VOID_POINTER } from '../../plan/types/primitives.js'
import type { Operand } from '../steps/conversions.js'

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
    ...(hidden.self === undefined ? [] : [{ code: hidden.self, type: VOID_POINTER }]),
    ...(route.resultPointer ? [{ code: hidden.room, type: VOID_POINTER }] : []),
    ...operands,
    ...(route.deleteFlag ? [{ code: hidden.flag, type: primitive('uint') }] : []),
  ].map((operand, index) => ({ ...operand, wire: route.parameters[index] ?? operand.type }))
}

/** The placeholders of the support code. */
export function supportNames({ names }: ComPlan, escape: (name: string) => string): Record<string, string> {
  return Object.fromEntries(Object.entries(names).map(([key, name]) => [key.toUpperCase(), escape(name)]))
}
