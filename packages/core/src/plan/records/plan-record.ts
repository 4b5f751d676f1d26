// A record on all targets -> as few managed layouts as are right for them.
import { isNonEmpty, mapAll, required, type NonEmpty } from '../../base/collections.js'
import { TARGETS, type Rid } from '../../base/targets.js'
import type { NativeField, NativeRecord } from '../../model/declarations.js'
import type { Context } from '../context.js'
import { partition, type OnTarget } from '../merge.js'
import type { ManagedType, RecordVariant } from '../plan.js'
import { MAX_SIZE } from '../types/map-type.js'
import { fixedInteger, isAddress, primitive, primitiveSize } from '../types/primitives.js'
import { project, unify } from '../types/unify.js'
import { chooseLayout, MAX_ALIGN, type Placement } from './layout.js'
import { flattenRecord, isPlainData, type Slot, type StoredSlot } from './slots.js'

export interface Flattened {
  record: NativeRecord
  size: number
  align: number
  slots: Slot[]
  lost: NativeField[]
}

export interface Shape {
  group: NonEmpty<OnTarget<Flattened>>
  layout: RecordVariant['layout']
  /** The first target's, with the types that all share. */
  slots: Slot[]
}

const isStored = (slot: Slot): slot is StoredSlot => slot.kind === 'field'

export class RecordPlan {
  /** Empty for an opaque type. */
  shapes: Shape[] = []
  readonly flattened = new Map<Rid, Flattened>()

  constructor(private readonly context: Context) {}

  hasLayout(rid: Rid): boolean {
    return this.flattened.has(rid)
  }

  private planOf(name: string): RecordPlan {
    return planRecord(
      this.context,
      required(this.context.typesByName.get(name), `record ${name}`)[0].value.id,
    )
  }

  /** The alignment that .NET gives a type. */
  alignOf(type: ManagedType, rid: Rid): number {
    if (type.kind === 'array') return this.alignOf(type.of, rid)
    if (type.kind === 'record')
      return Math.min(MAX_ALIGN, this.planOf(type.name).flattened.get(rid)?.align ?? 1)
    if (type.kind === 'primitive') return primitiveSize(type.name, rid)
    if (type.kind === 'enum') return primitiveSize(type.underlying, rid)
    return isAddress(type) ? TARGETS[rid].pointerSize : 1
  }

  private widest(type: ManagedType, rid: Rid): number {
    if (type.kind === 'array') return this.widest(type.of, rid)
    return type.kind === 'record' ? this.planOf(type.name).widestScalar(rid) : this.alignOf(type, rid)
  }

  widestScalar(rid: Rid): number {
    return Math.max(
      1,
      ...(this.flattened.get(rid)?.slots ?? []).filter(isStored).map(({ type }) => this.widest(type, rid)),
    )
  }

  /** Whether packing leaves any scalar or struct inside it off its natural boundary. */
  isMisaligned(rid: Rid): boolean {
    const check = (type: ManagedType, offset: number, size: number): boolean => {
      if (offset % this.widest(type, rid) !== 0) return true
      if (type.kind === 'array') {
        const stride = size / type.length
        return check(type.of, offset, stride) || (type.length > 1 && check(type.of, offset + stride, stride))
      }
      return type.kind === 'record' && this.planOf(type.name).isMisaligned(rid)
    }
    return (this.flattened.get(rid)?.slots ?? [])
      .filter(isStored)
      .some(({ type, offset, size }) => check(type, offset, size))
  }
}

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
