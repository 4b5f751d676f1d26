import type { Rid } from '@bindloom/core'
import { damaged, foreignMachine, UnreadableBinary, type Bytes, type Image } from './bytes.js'

const RIDS: Record<number, Rid> = { 0x14c: 'win-x86', 0x8664: 'win-x64', 0xaa64: 'win-arm64' }
const SIGNATURE = 0x4550
const PE32_PLUS = 0x20b
const SECTION_SIZE = 40

export function readPe(file: Bytes): Image {
  const header = file.from(file.u32(0x3c), 'the header')
  if (header.u32(0) !== SIGNATURE) throw new UnreadableBinary('is a DOS program, not a shared library')
  const rid = RIDS[header.u16(4)]
  if (!rid) throw foreignMachine('PE', header.u16(4))
  const optional = header.slice(24, header.u16(20), 'the optional header')

  const sections = Array.from({ length: header.u16(6) }, (_, index) => {
    const entry = header.slice(24 + optional.length + index * SECTION_SIZE, SECTION_SIZE, 'the section table')
    return { address: entry.u32(12), bytes: file.slice(entry.u32(20), entry.u32(16), 'a section') }
  })
  const at = (wanted: number): Bytes => {
    const section = sections.find(
      ({ address, bytes }) => wanted >= address && wanted < address + bytes.length,
    )
    if (!section) throw damaged('the export table points outside every section')
    return section.bytes.from(wanted - section.address, 'the export table')
  }

  const directories = optional.u16(0) === PE32_PLUS ? 112 : 96
  const address = optional.u32(directories - 4) > 0 ? optional.u32(directories) : 0
  return { format: 'PE', rid, exports: address === 0 ? [] : readExportTable(at(address), at) }
}

function readExportTable(table: Bytes, at: (address: number) => Bytes): Image['exports'] {
  const [base, slotCount, nameCount] = [table.u32(16), table.u32(20), table.u32(24)]
  const exports: Image['exports'] = []
  const named = new Set<number>()
  for (let index = 0; index < nameCount; index++) {
    const slot = at(table.u32(36)).u16(index * 2)
    named.add(slot)
    exports.push({ name: at(at(table.u32(32)).u32(index * 4)).string(0), ordinal: base + slot })
  }
  for (let slot = 0; slot < slotCount; slot++) {
    // Gaps between ordinals are slots that hold zero.
    const used = at(table.u32(28)).u32(slot * 4) !== 0
    if (used && !named.has(slot)) exports.push({ name: `#${base + slot}`, ordinal: base + slot })
  }
  return exports
}
