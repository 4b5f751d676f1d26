// What became of each call, for the report, the summary and `explain`.
import { groupBy } from '../../base/collections.js'
import type { Layer } from '../../config/annotation-rules.js'
import type { Location } from '../../diagnostics/diagnostic.js'
import type { Coverage } from '../../diagnostics/format.js'
import type { Term } from './contract.js'

export interface Assumed {
  parameter: string
  assumption: string
}

export interface CallRecord {
  /** Qualified in C++. A struct's is for its field accessors. */
  name: string
  layer: Layer | 'api'
  /** Tells overloads apart. Absent for a struct. */
  id?: string
  location: Location
  /** Those of its pointers that have a safe form. A callback's own go by `callback.parameter`. */
  terms: Term[]
  /** Why it has no safe form, or why one of its pointers is a plain address. */
  raw: string[]
}

export function assumptionsIn(terms: Term[]): Assumed[] {
  return terms.flatMap(({ name, shape, direction, owned, lifetime }) =>
    [shape, direction, owned, lifetime].flatMap((fact) =>
      fact?.evidence === 'assumed' ? { parameter: name, assumption: fact.assumption } : [],
    ),
  )
}

/** A function that two layers wrap counts once, by its better form. */
export function coverageOf(calls: CallRecord[]): Coverage {
  const functions = [
    ...groupBy(
      calls.filter(({ id }) => id !== undefined),
      ({ id }) => id,
    ).values(),
  ]
  const safe = functions.flatMap((forms) => forms.find(({ raw }) => raw.length === 0) ?? [])
  const assumed = safe.filter(({ terms }) => assumptionsIn(terms).length > 0)
  return { safe: safe.length, assumed: assumed.length, raw: functions.length - safe.length }
}

/** What `list` gives for each call, with the call's name. Overloads say the same only once. */
export function listCalls<T extends object>(
  calls: CallRecord[],
  list: (call: CallRecord) => T[],
): (T & { name: string })[] {
  const all = calls.flatMap((call) => list(call).map((each) => ({ name: call.name, ...each })))
  return [...new Map(all.map((each) => [JSON.stringify(each), each])).values()]
}
