// ELF exports, found as the loader finds them: through the dynamic segment, since section headers are optional.
import type { Rid } from '@bindloom/core'
import { damaged, foreignMachine, UnreadableBinary, type Bytes, type Image } from './bytes.js'

const RIDS_32: Record<number, Rid> = { 0x28: 'linux-arm' }
const RIDS_64: Record<number, Rid> = { 0x3e: 'linux-x64', 0xb7: 'linux-arm64' }

const ET_DYN = 3
const PT_LOAD = 1
const PT_DYNAMIC = 2
const DT_HASH = 4
const DT_STRTAB = 5
const DT_SYMTAB = 6
const DT_GNU_HASH = 0x6ffffef5
const DT_VERSYM = 0x6ffffff0
const STB_LOCAL = 0
const STV_DEFAULT = 0
const STV_PROTECTED = 3
const SHN_UNDEF = 0
const SHN_ABS = 0xfff1
const VERSYM_HIDDEN = 0x8000

const LINKER_SYMBOLS = /^(_init|_fini|_edata|_end|__end__|__bss_start(__)?|__?bss_end__)$/

// The offsets that differ between Elf32 and Elf64.
const LAYOUT_32 = {
  word: 4,
  header: { phoff: 28, phentsize: 42, phnum: 44 },
  segment: { offset: 4, vaddr: 8, filesz: 16 },
  symbol: { size: 16, info: 12, other: 13, shndx: 14 },
}
const LAYOUT_64 = {
  word: 8,
  header: { phoff: 32, phentsize: 54, phnum: 56 },
  segment: { offset: 8, vaddr: 16, filesz: 32 },
  symbol: { size: 24, info: 4, other: 5, shndx: 6 },
}

export function readElf(file: Bytes): Image {
  const wide = file.u8(4) === 2
  const rid = file.u8(5) === 1 ? (wide ? RIDS_64 : RIDS_32)[file.u16(18)] : undefined
  if (!rid) throw foreignMachine('ELF', file.u16(18))
  if (file.u16(16) !== ET_DYN) throw new UnreadableBinary('is an ELF object or program, not a shared library')
  const layout = wide ? LAYOUT_64 : LAYOUT_32
  const word = (bytes: Bytes, offset: number) => (wide ? bytes.u64(offset) : bytes.u32(offset))

  const segments = Array.from({ length: file.u16(layout.header.phnum) }, (_, index) => {
    const start = word(file, layout.header.phoff) + index * file.u16(layout.header.phentsize)
    const entry = file.from(start, 'the segment table')
    const { offset, vaddr, filesz } = layout.segment
    const bytes = file.slice(word(entry, offset), word(entry, filesz), 'a segment')
    return { type: entry.u32(0), address: word(entry, vaddr), bytes }
  })
  const dynamic = segments.find(({ type }) => type === PT_DYNAMIC)?.bytes
  if (!dynamic) throw damaged('it has no dynamic segment')
  const tags = new Map<number, number>()
  for (let at = 0; word(dynamic, at) !== 0; at += 2 * layout.word) {
    tags.set(word(dynamic, at), word(dynamic, at + layout.word))
  }
  const table = (tag: number, what: string): Bytes => {
    const wanted = tags.get(tag) ?? -1
    const segment = segments.find(
      ({ type, address, bytes }) => type === PT_LOAD && wanted >= address && wanted < address + bytes.length,
    )
    if (!segment) throw damaged(`${what} is missing`)
    return segment.bytes.from(wanted - segment.address, what)
  }

  const symbols = table(DT_SYMTAB, 'the symbol table')
  const strings = table(DT_STRTAB, 'the string table')
  const versions = tags.has(DT_VERSYM) ? table(DT_VERSYM, 'the version table') : undefined
  const count = tags.has(DT_HASH)
    ? table(DT_HASH, 'the hash table').u32(4)
    : countByGnuHash(table(DT_GNU_HASH, 'the hash table'), layout.word)

  const names = new Set<string>()
  for (let index = 1; index < count; index++) {
    const symbol = symbols.slice(index * layout.symbol.size, layout.symbol.size, 'the symbol table')
    // The names of symbol versions, such as ZLIB_1.2.9, are absolute symbols.
    if ([SHN_UNDEF, SHN_ABS].includes(symbol.u16(layout.symbol.shndx))) continue
    if (symbol.u8(layout.symbol.info) >> 4 === STB_LOCAL) continue
    if (![STV_DEFAULT, STV_PROTECTED].includes(symbol.u8(layout.symbol.other) & 3)) continue
    // dlsym does not find a version that is kept only for old programs.
    if (versions && versions.u16(index * 2) & VERSYM_HIDDEN) continue
    const name = strings.string(symbol.u32(0))
    if (!LINKER_SYMBOLS.test(name)) names.add(name)
  }
  return { format: 'ELF', rid, exports: [...names].map((name) => ({ name })) }
}

// The GNU table gives no count: the last symbol ends the chain that starts latest.
function countByGnuHash(hash: Bytes, wordSize: number): number {
  const [bucketCount, firstHashed, bloomWords] = [hash.u32(0), hash.u32(4), hash.u32(8)]
  const buckets = 16 + bloomWords * wordSize
  let last = 0
  for (let index = 0; index < bucketCount; index++) last = Math.max(last, hash.u32(buckets + index * 4))
  if (last < firstHashed) return firstHashed
  while ((hash.u32(buckets + (bucketCount + last - firstHashed) * 4) & 1) === 0) last++
  return last + 1
}
