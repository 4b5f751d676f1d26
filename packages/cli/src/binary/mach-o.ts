import type { Rid } from '@bindloom/core'
import { damaged, foreignMachine, UnreadableBinary, type Bytes, type Image } from './bytes.js'

const RIDS: Record<number, Rid> = { 0x01000007: 'osx-x64', 0x0100000c: 'osx-arm64' }
const MH_DYLIB = 6
const MH_BUNDLE = 8
const LC_SEGMENT_64 = 0x19
/** Where each command that can locate the export trie keeps its offset and size. */
const TRIE_FIELDS: Record<number, number> = {
  0x22: 40, // LC_DYLD_INFO
  0x80000022: 40, // LC_DYLD_INFO_ONLY
  0x80000033: 8, // LC_DYLD_EXPORTS_TRIE
}

/** The slices for targets that Bindloom knows. Unlike the slices, their table is big-endian. */
export function readUniversal(file: Bytes, wide: boolean): Image[] {
  const images = new Map<Rid, Image>()
  for (let index = 0; index < file.u32BigEndian(4); index++) {
    const entry = file.from(8 + index * (wide ? 32 : 20), 'the slice table')
    if (!RIDS[entry.u32BigEndian(0)]) continue
    const [offset, size] = wide ? [12, 20] : [8, 12]
    const image = readMachO(file.slice(entry.u32BigEndian(offset), entry.u32BigEndian(size), 'a slice'))
    // arm64e has the CPU type of arm64, and follows it.
    if (!images.has(image.rid)) images.set(image.rid, image)
  }
  if (images.size === 0) throw foreignMachine('Mach-O', file.u32BigEndian(8))
  return [...images.values()]
}

export function readMachO(file: Bytes): Image {
  const rid = RIDS[file.u32(4)]
  if (!rid) throw foreignMachine('Mach-O', file.u32(4))
  if (![MH_DYLIB, MH_BUNDLE].includes(file.u32(12))) {
    throw new UnreadableBinary('is a Mach-O object or program, not a shared library')
  }
  let trie: Bytes | undefined
  for (let index = 0, at = 32; index < file.u32(16); index++) {
    const command = file.slice(at, file.u32(at + 4), 'a load command')
    if (command.u32(0) === LC_SEGMENT_64) file.slice(command.u64(40), command.u64(48), 'a segment')
    const field = TRIE_FIELDS[command.u32(0)]
    if (field && command.u32(field + 4) > 0) {
      trie = file.slice(command.u32(field), command.u32(field + 4), 'the export trie')
    }
    at += command.length
  }
  // dlsym adds the leading underscore, so a name without one is out of its reach.
  const names = (trie ? namesIn(trie) : []).filter((name) => name.startsWith('_'))
  return { format: 'Mach-O', rid, exports: names.map((name) => ({ name: name.slice(1) })) }
}

function namesIn(trie: Bytes): string[] {
  const names: string[] = []
  const visited = new Set<number>()
  const pending = [{ node: 0, prefix: '' }]
  let at = 0
  const readUleb128 = () => {
    for (let value = 0, scale = 1; scale < 2 ** 53; scale *= 128) {
      const byte = trie.u8(at++)
      value += (byte & 0x7f) * scale
      if (byte < 0x80) return value
    }
    throw damaged('a number in the export trie has no end')
  }
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (visited.has(next.node)) throw damaged('the export trie has a cycle')
    visited.add(next.node)
    at = next.node
    const terminalSize = readUleb128()
    if (terminalSize > 0) names.push(next.prefix)
    at += terminalSize
    for (let children = trie.u8(at++); children > 0; children--) {
      const prefix = next.prefix + trie.string(at)
      at = trie.stringEnd(at) + 1
      pending.push({ node: readUleb128(), prefix })
    }
  }
  return names
}
