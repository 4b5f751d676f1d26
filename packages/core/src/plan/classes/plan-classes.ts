// C++ through the shim: the passes, in order.
import type { Scope } from '../steps/scope.js'
import { ClassScope } from './call-slots.js'
import { claimsOf, type Claims } from './claim.js'
import type { ClassPlan, CppBindings } from './class-plan.js'
import type { ClassState } from './class-state.js'
import { planFreeFunctions } from './free-functions.js'
import { completeOperators } from './operators.js'
import { planClass } from './plan-class.js'
import { Planner } from './planner.js'
import { rulesOf } from './rules.js'
import { planShimBuild } from './shim-build.js'
import { surfaceOf } from './surface.js'

export { claimClasses } from './claim.js'

function planCpp({ library, natives }: Scope, claims: Claims): CppBindings | undefined {
  const { context } = library
  const [first] = [...claims.classes.values(), ...claims.functions]
  if (!first) return undefined
  const helper = (name: string) => context.types.inventHelper(name)
  const names = {
    object: helper('CppObject'),
    exception: helper('CppException'),
    functions: helper('Functions'),
    call: helper('CppCall'),
    value: helper('CppValue'),
    handle: helper('CppHandle'),
    peer: helper('CppPeer'),
    callback: helper('CppCallback'),
    tables: helper('CppTables'),
    blank: helper('CppBlank'),
    imports: helper('CppImports'),
  }
  const planner = new Planner(new ClassScope(library, natives), claims, names.imports)
  const own = (name: string) => {
    const symbol = planner.symbolFor(name, {})
    planner.addImport({ ...first[0].value, name: `(shim ${name})`, scope: [] }, name, symbol, context.targets)
    return symbol
  }
  const runtime = { release: own('Release'), invoke: own('Invoke'), exit: own('Exit') }

  const states = new Map<string, ClassState>()
  const stateOf = (id: string): ClassState | undefined => {
    const merged = claims.classes.get(id)
    if (merged && !states.has(id)) states.set(id, planClass(planner, merged, stateOf))
    return states.get(id)
  }
  for (const id of claims.classes.keys()) stateOf(id)
  const classes = [...states.values()].map(({ planned }) => planned)
  const functions = planFreeFunctions(
    planner,
    names.functions,
    new Map(classes.map((each) => [each.name, each])),
  )
  classes.forEach(completeOperators)
  return { names, classes, functions, wrappers: planner.wrappers, imports: planner.imports, runtime }
}

export function planClasses(scope: Scope): ClassPlan | undefined {
  const { context } = scope.library
  const { shim } = context.config
  if (!shim) return undefined
  const claims = claimsOf(context)
  const cpp = claims && planCpp(scope, claims)
  for (const id of claims?.spans ?? []) context.alsoBound.push({ name: id, kind: 'span' })
  rulesOf(context).checkAllUsed()
  return { surface: cpp ? surfaceOf(cpp) : [], build: planShimBuild(context.config, shim.library), cpp }
}
