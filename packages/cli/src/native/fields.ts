// Where one target's compiler puts the fields of a record.
import type { NativeDeclaration, NativeModel, NativeRecord, NativeType, Rid } from '@bindloom/core'
import { TARGETS } from '@bindloom/core'

export interface PlacedField {
  name: string
  spelling: string
  type: NativeType
  bitOffset: number
  bits: number
  bitfield: boolean
}

export function resolved(type: NativeType): Exclude<NativeType, { kind: 'typedef' }> {
  return type.kind === 'typedef' ? resolved(type.to) : type
}

export class TargetView {
  readonly rid: Rid
  readonly declarations: NativeDeclaration[]
  private readonly records = new Map<string, NativeRecord>()

  constructor({ rid, declarations }: NativeModel) {
    this.rid = rid
    this.declarations = declarations
    for (const each of declarations) if (each.kind === 'record') this.records.set(each.id, each)
  }

  record(id: string): NativeRecord | undefined {
    return this.records.get(id)
  }

  sizeOf(type: NativeType): number {
    switch (type.kind) {
      case 'void':
      case 'function':
        return 0
      case 'bool':
        return 1
      case 'pointer':
        return TARGETS[this.rid].pointerSize
      case 'array':
        return (type.length ?? 0) * this.sizeOf(type.of)
      case 'record':
        return this.record(type.id)?.layout?.size ?? 0
      case 'enum':
        return this.sizeOf(type.underlying)
      case 'typedef':
        return this.sizeOf(type.to)
      default:
        return type.size
    }
  }

  /** The named fields, with those of anonymous members in their place. */
  fields(id: string, base = 0): PlacedField[] {
    return (this.record(id)?.layout?.fields ?? []).flatMap(
      ({ name, spelling, type, bitOffset, bitWidth }) => {
        const inner = resolved(type)
        if (name === '') return inner.kind === 'record' ? this.fields(inner.id, base + bitOffset) : []
        const bits = bitWidth ?? this.sizeOf(type) * 8
        return { name, spelling, type, bitOffset: base + bitOffset, bits, bitfield: bitWidth !== undefined }
      },
    )
  }
}
