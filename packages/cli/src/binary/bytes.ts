import type { Rid } from '@bindloom/core'

/** The exports of one library for one machine. A universal Mach-O file holds several. */
export interface Image {
  format: 'ELF' | 'PE' | 'Mach-O'
  rid: Rid
  /** `name` is what `dlsym` or `GetProcAddress` takes: `#7` for an export that has only an ordinal. */
  exports: { name: string; ordinal?: number }[]
}

/** Its message completes the sentence "This file ...". */
export class UnreadableBinary extends Error {}

export function damaged(what: string): UnreadableBinary {
  return new UnreadableBinary(`is truncated or damaged: ${what}`)
}

export function foreignMachine(format: Image['format'], machine: number): UnreadableBinary {
  return new UnreadableBinary(
    `is for a platform that Bindloom has no target for (${format} machine 0x${machine.toString(16)})`,
  )
}

/** Bounds-checked reads. Every target is little-endian. */
export class Bytes {
  constructor(
    private readonly buffer: Buffer,
    private readonly what = 'the header',
  ) {}

  get length(): number {
    return this.buffer.length
  }

  slice(offset: number, length: number, what: string): Bytes {
    if (offset < 0 || length < 0 || offset + length > this.length) throw damaged(`${what} is cut off`)
    return new Bytes(this.buffer.subarray(offset, offset + length), what)
  }

  from(offset: number, what: string): Bytes {
    return this.slice(offset, this.length - offset, what)
  }

  u8(offset: number): number {
    return this.buffer.readUInt8(this.checked(offset, 1))
  }

  u16(offset: number): number {
    return this.buffer.readUInt16LE(this.checked(offset, 2))
  }

  u32(offset: number): number {
    return this.buffer.readUInt32LE(this.checked(offset, 4))
  }

  u64(offset: number): number {
    return Number(this.buffer.readBigUInt64LE(this.checked(offset, 8)))
  }

  u32BigEndian(offset: number): number {
    return this.buffer.readUInt32BE(this.checked(offset, 4))
  }

  /** The offset of the NUL that ends the string at `offset`. */
  stringEnd(offset: number): number {
    return this.checked(this.buffer.indexOf(0, this.checked(offset, 1)), 1)
  }

  string(offset: number): string {
    return this.buffer.toString('utf8', offset, this.stringEnd(offset))
  }

  private checked(offset: number, size: number): number {
    if (offset < 0 || offset + size > this.length) throw damaged(`${this.what} is cut off`)
    return offset
  }
}
