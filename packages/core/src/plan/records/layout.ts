// Finds a StructLayout under which .NET puts every field where each target's compiler does.
import type { NonEmpty } from '../../base/collections.js'
import type { RecordVariant } from '../plan.js'

export interface Placement {
  size: number
  /** The native alignment, up to what .NET can give. */
  align: number
  fields: { offset: number; size: number; align: number }[]
}

export const MAX_ALIGN = 8

const roundUp = (value: number, to: number) => Math.ceil(value / to) * to

function alignmentUnder({ fields }: Placement, pack: number): number {
  return fields.reduce((most, field) => Math.max(most, Math.min(field.align, pack)), 1)
}

function isSequential(placement: Placement, pack: number): boolean {
  let end = 0
  for (const { offset, size, align } of placement.fields) {
    if (roundUp(end, Math.min(align, pack)) !== offset) return false
    end = offset + size
  }
  return Math.max(1, roundUp(end, placement.align)) === placement.size
}

/** Sequential is tried first, because it alone can follow the size of a pointer or a `long`. */
export function chooseLayout(placements: NonEmpty<Placement>): RecordVariant['layout'] | undefined {
  const packs = [MAX_ALIGN, 4, 2, 1].filter((pack) =>
    placements.every((each) => alignmentUnder(each, pack) === each.align),
  )
  const named = (pack: number) => (pack === MAX_ALIGN ? undefined : pack)
  const sequential = packs.find((pack) => placements.every((each) => isSequential(each, pack)))
  if (sequential) return { kind: 'sequential', pack: named(sequential) }

  const [first] = placements
  const [pack] = packs
  if (
    !pack ||
    placements.some((each) =>
      each.fields.some((field, index) => field.offset !== first.fields[index]?.offset),
    )
  )
    return undefined
  if (placements.every((each) => each.size === first.size))
    return { kind: 'explicit', size: first.size, pack: named(pack) }
  const naturalSize = ({ fields, align }: Placement) =>
    roundUp(
      fields.reduce((end, field) => Math.max(end, field.offset + field.size), 1),
      align,
    )
  return placements.every((each) => naturalSize(each) === each.size)
    ? { kind: 'explicit', pack: named(pack) }
    : undefined
}
