// One target's record as a flat list: the members of bases and of anonymous structs and unions become its own,
// because only a real field can be assigned through in both languages.
import type { Rid } from '../../base/targets.js'
import type { NativeField, NativeRecord } from '../../model/declarations.js'
import { resolve, type NativeType } from '../../model/types.js'
import type { Context } from '../context.js'
import { mapStored, rawStorage } from '../types/map-type.js'
import { nativeAlign, nativeSize } from '../types/native-facts.js'
import { fixedInteger, integerOf, primitive, primitiveSize, VOID } from '../types/primitives.js'
import { slicesOf, storageUnits, type Bits } from './bit-storage.js'
import type { Slot } from './record-plan.js'

function isSignedType(type: NativeType): boolean {
  const resolved = resolve(type)
  return resolved.kind === 'enum'
    ? isSignedType(resolved.underlying)
    : resolved.kind === 'integer' && resolved.signed
}

class Flattener {
  readonly slots: Slot[] = []
  /** Fields of size 0, and bitfields of a type wider than 64 bits. */
  readonly lost: NativeField[] = []

  constructor(
    private readonly context: Context,
    private readonly rid: Rid,
  ) {}

  private sizeOf(field: NativeField): number {
    return nativeSize(this.context, this.rid, field.type)
  }

  private addBitfields(fields: NativeField[], base: number, from: number, to: number): void {
    const bitsOf = (field: NativeField): Bits => ({
      start: base * 8 + field.bitOffset,
      width: field.bitWidth ?? 0,
      size: this.sizeOf(field),
    })
    const units = storageUnits(fields.map(bitsOf), base + from, base + to)
    const first = this.slots.length
    for (const unit of units)
      this.slots.push({ kind: 'field', type: primitive(fixedInteger(unit.size, false)), ...unit })
    for (const field of fields.filter((each) => each.name && !each.hidden)) {
      const bits = bitsOf(field)
      const signed = isSignedType(field.type)
      let type = mapStored(this.context, this.rid, field.type) ?? VOID
      const integer = integerOf(type)
      if (!integer) {
        this.lost.push(field)
        continue
      }
      // The value decides here, not the storage: `long flag : 1` needs no CLong.
      const size = integer.startsWith('c') ? (bits.width > 32 ? 8 : 4) : primitiveSize(integer, this.rid)
      if (type.kind === 'primitive' && !integer.startsWith('n')) type = primitive(fixedInteger(size, signed))
      const slices = slicesOf(bits, units).map((slice) => ({
        ...slice,
        unit: first + units.indexOf(slice.unit),
      }))
      this.slots.push({ kind: 'bitfield', field, type, signed, slices })
    }
  }

  private addField(field: NativeField, base: number): void {
    const { context, rid } = this
    const offset = base + field.bitOffset / 8
    const resolved = resolve(field.type)
    const size = this.sizeOf(field)
    if (!field.name && resolved.kind === 'record')
      return this.addRecord(context.record(rid, resolved.id), offset)
    if (resolved.kind === 'array' && !resolved.length) {
      if (!field.hidden)
        this.slots.push({
          kind: 'flexible',
          field,
          type: mapStored(context, rid, resolved.of) ?? VOID,
          offset,
        })
    } else if (size > 0) {
      const type = mapStored(context, rid, field.type)
      this.slots.push({
        kind: 'field',
        field,
        type: type ?? rawStorage(size, nativeAlign(context, rid, field.type)),
        offset,
        size,
        degraded: !type,
      })
    } else if (field.name && !field.hidden) {
      this.lost.push(field)
    }
  }

  addRecord(record: NativeRecord, base: number): void {
    for (const { id, offset = 0 } of record.class?.bases ?? [])
      this.addRecord(this.context.record(this.rid, id), base + offset)
    const { fields = [], size = 0 } = record.layout ?? {}
    let run: NativeField[] = []
    // A base class's bytes come before the first field's.
    let from = record.class?.bases.length ? Math.floor((fields[0]?.bitOffset ?? 0) / 8) : 0
    const flush = (to: number) => {
      if (run.length > 0) this.addBitfields(run, base, from, to)
      run = []
    }
    for (const field of fields) {
      if (field.bitWidth === undefined) {
        flush(field.bitOffset / 8)
        this.addField(field, base)
        from = record.union ? 0 : field.bitOffset / 8 + this.sizeOf(field)
      } else if (field.bitWidth > 0) {
        run.push(field)
        if (record.union) flush(size)
      }
    }
    flush(size)
  }
}

export function flattenRecord(
  context: Context,
  rid: Rid,
  record: NativeRecord,
): { slots: Slot[]; lost: NativeField[] } {
  const flattener = new Flattener(context, rid)
  flattener.addRecord(record, 0)
  return flattener
}
