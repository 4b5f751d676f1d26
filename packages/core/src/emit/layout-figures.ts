// The compiler's sizes and offsets, arranged for the generated layout checks.
import type { Plan, PlannedRecord, RecordVariant } from '../plan/plan.js'

export interface Figure {
  label: string
  /** Absent for the record's size. */
  member?: { name: string; flexible: boolean }
  /** One for each of the plan's targets, with -1 where it does not apply; or just one, if all agree. */
  expected: number[]
}

export function layoutFigures(plan: Plan, record: PlannedRecord, variant: RecordVariant): Figure[] {
  const layouts = plan.settings.targets.map((rid) =>
    variant.targets.includes(rid) ? record.native[rid] : undefined,
  )
  const offsets = layouts.map((layout) => new Map(layout?.offsets))
  const fold = (values: number[]) => (new Set(values).size === 1 ? values.slice(0, 1) : values)
  const members = variant.members.filter(({ name }) => offsets.some((each) => each.has(name)))
  return [
    { label: `size of ${record.name}`, expected: fold(layouts.map((layout) => layout?.size ?? -1)) },
    ...members.map(({ name, kind }) => ({
      label: `offset of ${record.name}.${name}`,
      member: { name, flexible: kind === 'flexible' },
      expected: fold(offsets.map((each) => each.get(name) ?? -1)),
    })),
  ]
}

/** The size of a buffer that any of the records fits in. */
export function largestRecord(plan: Plan): number {
  return plan.records
    .flatMap(({ native }) => Object.values(native))
    .reduce((most, { size }) => Math.max(most, size), 1)
}
