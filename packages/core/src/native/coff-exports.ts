// MSVC exports only what is marked `dllexport`, where other linkers export everything. This lists everything.

const SYMBOL_SIZE = 18
const EXTERNAL = 2
const I386 = 0x14c
const CODE = 0x20
const COMDAT = 0x1000
/** What the compiler makes for itself: deleting destructors, literals and unwinding data. */
const GENERATED = /^(?:\?\?_[CEGR]|__(?:real|xmm|ymm|imp_)|_(?:CT|TI)|[.$@])|^DllMain/

/** The lines under `EXPORTS` of a .def file, for the symbols that a COFF object defines. */
export function exportsOf(object: Buffer): string[] {
  // An object for link-time code generation, or one built with /bigobj, has another format.
  if (object.length < 20 || object.readUInt32LE(0) === 0xffff0000) return []
  const table = object.readUInt32LE(8)
  const strings = table + object.readUInt32LE(12) * SYMBOL_SIZE
  const lines: string[] = []
  for (let at = table; at < strings; at += (1 + object.readUInt8(at + 17)) * SYMBOL_SIZE) {
    const section = object.readInt16LE(at + 12)
    const isCommon = section === 0 && object.readUInt32LE(at + 8) > 0
    if (object.readUInt8(at + 16) !== EXTERNAL || !(section > 0 || isCommon)) continue
    const start = object.readUInt32LE(at) === 0 ? strings + object.readUInt32LE(at + 4) : at
    const end = object.indexOf(0, start)
    const symbol = object.toString('utf8', start, start === at && (end < 0 || end > at + 8) ? at + 8 : end)
    // The linker puts the underscore of a cdecl name back.
    const name = object.readUInt16LE(0) === I386 && !symbol.includes('@') ? symbol.replace(/^_/, '') : symbol
    const flags = isCommon ? 0 : object.readUInt32LE(20 + (section - 1) * 40 + 36)
    if (GENERATED.test(name) || (flags & COMDAT && !(flags & CODE) && name.startsWith('?'))) continue
    lines.push(`"${name}"${flags & CODE ? '' : ' DATA'}`)
  }
  return lines
}
