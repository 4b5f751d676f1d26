// The raw plan -> the Api layer. The passes, in order.
import { unique } from '../../base/collections.js'
import type { Context } from '../context.js'
import type { RawPlan } from '../plan.js'
import { StaysRaw } from './annotations.js'
import type { ApiFunction, ApiPlan } from './api-plan.js'
import { checkErrorOptions, planFailure } from './errors.js'
import { planRecords } from './fields.js'
import { planApiFunction } from './functions.js'
import { planHandles } from './handles.js'
import { lowerFirst, pascalCase } from './names.js'
import { Scope, type RawFunction } from './scope.js'
import { surfaceOf } from './surface.js'

/** What `Api` and `object` already have, and what a program's entry point is called. */
const RESERVED = ['Api', 'Main', 'CallbackFailed', 'Equals', 'GetHashCode', 'GetType', 'ToString']

interface Lifted {
  raw: RawFunction
  planned: Omit<ApiFunction, 'name' | 'camelName'>
}

/** netstandard2.0 can only read the error code that the runtime saved for a `DllImport`. */
function saveLastError({ raw: { settings } }: Scope, { planned, notes }: RawFunction): void {
  if (settings.framework !== 'netstandard2.0') return
  if (settings.loading === 'dynamic')
    notes.misfit(
      notes.peek('lastError') ? 'lastError' : 'error',
      `netstandard2.0 cannot capture an error code with dynamic loading`,
    )
  planned.setLastError = true
}

function liftFunctions(scope: Scope): { lifted: Lifted[]; raw: ApiPlan['raw'] } {
  const outcomes = scope.functions.map((raw) => {
    const { notes, callee } = raw
    notes.get('name')
    try {
      if (notes.get('raw')) throw new StaysRaw(`It is annotated with 'raw'.`)
      const failure = planFailure(scope, raw)
      if (scope.absorbed.has(callee)) return { raw }
      if (failure.lastError) saveLastError(scope, raw)
      return { raw, planned: planApiFunction(scope, raw, failure) }
    } catch (error) {
      if (error instanceof StaysRaw) return { raw, reason: error.reason }
      throw error
    }
  })
  const open = outcomes.filter(({ raw }) => !scope.absorbed.has(raw.callee))
  return {
    lifted: open.flatMap(({ raw, planned }) => (planned ? [{ raw, planned }] : [])),
    raw: open.flatMap(({ raw, reason }) => (reason ? [{ name: raw.planned.nativeName, reason }] : [])),
  }
}

/** Raw functions take their names too, so that lifting one later renames no other. */
function nameFunctions(scope: Scope, lifted: Lifted[], reserved: string[]): ApiFunction[] {
  const stated = scope.functions.flatMap(({ notes }) => notes.peek('name') ?? [])
  const table = scope.context.scope([...RESERVED, ...reserved], stated)
  const names = new Map(
    scope.functions.map((raw) => {
      const { distinctName } = raw.planned
      const own = raw.notes.peek('name')
      const short = scope.dotNetName(distinctName)
      const taken = table.has(short) || stated.includes(short)
      return [raw, own ? table.claim(own) : table.invent(taken ? pascalCase(distinctName) : short)]
    }),
  )
  const camel = scope.context.scope(['onCallbackFailed'])
  const functions: ApiFunction[] = lifted.map(({ raw, planned }) => {
    const name = names.get(raw) ?? ''
    return { ...planned, name, camelName: camel.claim(lowerFirst(name)) }
  })
  for (const each of functions) if (each.check) each.tryName = camel.invent(`try${each.name}`)
  return functions
}

export function planApi(context: Context, raw: RawPlan): ApiPlan | undefined {
  const { api = true } = context.config
  if (api === false) return undefined
  const scope = new Scope(context, raw, api === true ? {} : api)
  planHandles(scope)
  checkErrorOptions(scope)
  const records = planRecords(scope)
  const { lifted, raw: stayed } = liftFunctions(scope)
  scope.annotations.requireApplied()

  const { types } = context
  const mock = scope.settings.interface
    ? { interface: types.invent('IApi'), native: types.invent('NativeApi') }
    : undefined
  const functions = nameFunctions(scope, lifted, Object.values(mock ?? {}))
  const parts = {
    names: {
      callbacks: types.inventHelper('Callbacks'),
      fields: types.inventHelper('FieldAccessors'),
      mock: functions.length > 0 ? mock : undefined,
    },
    handles: [...scope.handles.values()].map(({ handle }) => handle),
    errors: [...scope.errors.values()],
    callbacks: unique(
      functions.flatMap((each) =>
        each.arguments.flatMap((argument) => (argument.kind === 'callback' ? argument.callback : [])),
      ),
    ),
    records,
    functions,
  }
  return { ...parts, surface: surfaceOf(parts), raw: stayed }
}
