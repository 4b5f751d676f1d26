// A record on all targets -> as few managed layouts as are right for them.
import { isNonEmpty, mapAll, required, type NonEmpty } from '../../base/collections.js'
import type { Rid } from '../../base/targets.js'
import type { Context } from '../context.js'
import { partition, type OnTarget } from '../merge.js'
import { MAX_SIZE } from '../types/map-type.js'
import { isPlainData } from '../types/native-facts.js'
import { fixedInteger, primitive } from '../types/primitives.js'
import { project, unify } from '../types/unify.js'
import { chooseLayout, MAX_ALIGN, type Placement } from './layout.js'
import { isStored, RecordPlan, type Flattened, type Shape, type Slot } from './record-plan.js'
import { flattenRecord } from './slots.js'

/**
 * Adds a field that overlaps others and only raises the alignment, where bitfields or an attribute ask for more
 * than the storage has. It lies over bits, so that it changes no register assignment.
 */
function addAlignment(plan: RecordPlan, rid: Rid, { slots, align }: Flattened): void {
  const stored = slots.filter(isStored)
  const size = Math.min(align, MAX_ALIGN)
  if (size === 1 || stored.some((slot) => plan.alignOf(slot.type, rid) >= size)) return
  const offset = Math.floor((stored.find((slot) => !slot.field)?.offset ?? 0) / size) * size
  slots.push({ kind: 'field', type: primitive(fixedInteger(size, false)), offset, size })
}

/** What must be equal on all targets, beyond the type. */
function slotKey(slot: Slot, size: number): string {
  if (slot.kind === 'bitfield')
    return `${slot.field.name}:${slot.signed}:${slot.slices.map(({ unit, shift, width }) => [unit, shift, width]).join(';')}`
  return slot.kind === 'flexible'
    ? `${slot.field.name}[${slot.offset === size ? '' : slot.offset}]`
    : `${slot.field?.name}`
}

function combine(plan: RecordPlan, group: NonEmpty<OnTarget<Flattened>>): Shape | undefined {
  const [{ value: first }] = group
  const overAlignment = ({ align }: Flattened) => Math.max(align, MAX_ALIGN)
  if (
    group.some(
      ({ value }) =>
        value.slots.length !== first.slots.length || overAlignment(value) !== overAlignment(first),
    )
  )
    return undefined
  const slots: Slot[] = []
  for (const [index, slot] of first.slots.entries()) {
    const key = slotKey(slot, first.size)
    const types = project(group, (each) => {
      const other = each.slots[index]
      return other && (other === slot || slotKey(other, each.size) === key) ? other.type : undefined
    })
    const type = types && unify(types)
    if (!type) return undefined
    slots.push({ ...slot, type })
  }
  const placements = mapAll(group, ({ rid, value }): Placement => ({
    size: value.size,
    align: Math.min(value.align, MAX_ALIGN),
    fields: value.slots
      .filter(isStored)
      .map(({ type, offset, size }) => ({ offset, size, align: plan.alignOf(type, rid) })),
  }))
  const layout = chooseLayout(placements)
  return layout && { group, layout, slots }
}

export function planRecord(context: Context, id: string): RecordPlan {
  const known = context.recordPlans.get(id)
  if (known) return known
  const plan = new RecordPlan(context)
  context.recordPlans.set(id, plan)
  const merged = required(context.find('record', id), `record ${id}`)
  const defined = merged.flatMap(({ rid, value: record }) => {
    const { size = 0, align = 1 } = record.layout ?? {}
    const usable =
      size > 0 && size < MAX_SIZE && !context.isExcluded(record) && isPlainData(context, rid, record)
    return usable ? [{ rid, record, size, align }] : []
  })
  // With a layout on only some of the targets that define it, the others would silently get that one.
  if (defined.length < merged.filter(({ value }) => value.layout).length) return plan
  // Known before the fields are mapped, because a callback among them may take this very record by value.
  for (const { rid, ...rest } of defined) plan.flattened.set(rid, { ...rest, slots: [], lost: [] })
  const entries = [...plan.flattened].map(([rid, value]) => {
    const { slots, lost } = flattenRecord(context, rid, value.record)
    Object.assign(value, { slots, lost })
    addAlignment(plan, rid, value)
    return { rid, value }
  })
  if (isNonEmpty(entries))
    plan.shapes = partition(entries, (group) => combine(plan, group)).map(({ result }) => result)
  return plan
}
