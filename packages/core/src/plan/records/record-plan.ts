// A record's managed layouts, and what .NET makes of them.
import type { NonEmpty } from '../../base/collections.js'
import { TARGETS, type Rid } from '../../base/targets.js'
import type { NativeField, NativeRecord } from '../../model/declarations.js'
import type { OnTarget } from '../merge.js'
import type { ManagedType, RecordVariant } from '../raw-plan.js'
import { isAddress, primitiveSize } from '../types/primitives.js'
import { MAX_ALIGN } from './layout.js'

export interface StoredSlot {
  kind: 'field'
  /** Absent for the storage of bitfields. */
  field?: NativeField
  type: ManagedType
  offset: number
  size: number
  /** True when the field's own type has no managed form. */
  degraded?: boolean
}

export type Slot =
  | StoredSlot
  | {
      kind: 'bitfield'
      field: NativeField
      type: ManagedType
      signed: boolean
      /** `unit` is an index into the slots. */
      slices: { unit: number; shift: number; width: number; valueShift: number }[]
    }
  | { kind: 'flexible'; field: NativeField; type: ManagedType; offset: number }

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

export const isStored = (slot: Slot): slot is StoredSlot => slot.kind === 'field'

export class RecordPlan {
  /** Empty for an opaque type. */
  shapes: Shape[] = []
  readonly flattened = new Map<Rid, Flattened>()

  constructor(private readonly others: { recordPlanNamed(name: string): RecordPlan }) {}

  hasLayout(rid: Rid): boolean {
    return this.flattened.has(rid)
  }

  /** The alignment that .NET gives a type. */
  alignOf(type: ManagedType, rid: Rid): number {
    if (type.kind === 'array') return this.alignOf(type.of, rid)
    if (type.kind === 'record')
      return Math.min(MAX_ALIGN, this.others.recordPlanNamed(type.name).flattened.get(rid)?.align ?? 1)
    if (type.kind === 'primitive') return primitiveSize(type.name, rid)
    if (type.kind === 'enum') return primitiveSize(type.underlying, rid)
    return isAddress(type) ? TARGETS[rid].pointerSize : 1
  }

  private widest(type: ManagedType, rid: Rid): number {
    if (type.kind === 'array') return this.widest(type.of, rid)
    return type.kind === 'record'
      ? this.others.recordPlanNamed(type.name).widestScalar(rid)
      : this.alignOf(type, rid)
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
      return type.kind === 'record' && this.others.recordPlanNamed(type.name).isMisaligned(rid)
    }
    return (this.flattened.get(rid)?.slots ?? [])
      .filter(isStored)
      .some(({ type, offset, size }) => check(type, offset, size))
  }
}
