// What is called without a shim beyond free functions: members of C++ classes, and COM interfaces.
import type { Context } from '../context.js'
import type { Scope } from '../steps/scope.js'
import { CallPlanner } from './calls.js'
import { claimCom, planCom } from './com/plan-com.js'
import { findInterfaces, type FoundInterface } from './com/recognise.js'
import type { InterfacePlan } from './interface-plan.js'
import { planMembers } from './plan-members.js'
import { surfaceOf } from './surface.js'

const states = new WeakMap<Context, { calls: CallPlanner; found: Map<string, FoundInterface> }>()

/** What claiming finds out and planning needs again. */
function stateOf(context: Context) {
  const known = states.get(context)
  if (known) return known
  const calls = new CallPlanner(context)
  const state = { calls, found: findInterfaces(context, calls) }
  states.set(context, state)
  return state
}

export function claimInterfaces(context: Context): void {
  claimCom(context, stateOf(context).found)
}

export function planInterfaces(scope: Scope): InterfacePlan | undefined {
  const { context } = scope.library
  const { calls, found } = stateOf(context)
  const classes = planMembers(context, calls)
  const com = planCom(scope, calls, found)
  if (classes.length === 0 && !com) return undefined
  return {
    classes,
    com,
    delegates: [...calls.delegates.values()],
    vtable: context.types.inventHelper('Vtable'),
    surface: surfaceOf(classes, com),
  }
}
