// The library name and the namespace that follow from the headers.
import { basename, dirname, parse, sep } from 'node:path'
import type { NonEmpty } from '../base/collections.js'
import type { Os } from '../base/targets.js'

const SUPPORTING =
  /^(api|base|common|config|defs|errors?|exports?|extras?|internal|platform|types|utils?|version)$/i

/** A namespace of one of these names would hide .NET's type or namespace from the whole project. */
const WELL_KNOWN = new Set(
  `Action Array Attribute Boolean Buffer Byte Char Console Convert Decimal Delegate Dictionary Directory Double Enum Environment
  Exception File Guid Index Lazy List Lock Map Math Memory Microsoft Monitor Mutex Object Option Parallel Path Program Queue Random
  Range Result Semaphore Seq Set Span Stack Stream String System Task Thread Timeout Timer Tuple Type Uri Version`.split(
    /\s+/,
  ),
)

export const stemOf = (path: string): string => parse(path).name

/** The header that the library is most likely named after. A supporting header that is added later loses to it. */
export function mainHeader(headers: NonEmpty<string>, root?: string): string {
  const stems = headers.map((header) => stemOf(header).toLowerCase())
  const ranked = headers.map((header) => {
    const stem = stemOf(header).toLowerCase()
    const rank = [
      // The root's own name differs from one checkout to the next.
      Number(dirname(header) === root || stem !== basename(dirname(header)).toLowerCase()),
      Number(SUPPORTING.test(stem)),
      header.split(sep).length,
      -stems.filter((other) => other.startsWith(stem)).length,
      stem.length,
    ]
    return { header, rank }
  })
  return ranked.reduce((best, next) => {
    const difference = next.rank.map((value, index) => value - (best.rank[index] ?? 0)).find(Boolean) ?? 0
    return difference < 0 ? next : best
  }).header
}

export function namespaceFor(header: string): string {
  // macOS hands out decomposed file names.
  const words = stemOf(header)
    .normalize()
    .match(/[\p{L}\p{Nd}]+/gu) ?? ['Bindings']
  const name = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('')
  if (WELL_KNOWN.has(name)) return `${name}Lib`
  return /^\p{L}/u.test(name) ? name : `_${name}`
}

export function libraryFor(header: string): string {
  return stemOf(header)
    .normalize()
    .replace(/[^\p{L}\p{N} ._+-]/gu, '_')
}

/** `z` gives `z_shim`, and `libz.so.1` gives `libz_shim.so`. */
export function shimLibraryFor(library: string): string {
  return library.replace(/(?:(?:\.\d+)*(\.dylib)|(\.dll|\.so)(?:\.\d+)*)?$/i, '_shim$1$2')
}

export function forEachOs(
  given: string | Partial<Record<Os, string>> | undefined,
  fallback: (os: Os) => string,
): Record<Os, string> {
  const on = (os: Os) => (typeof given === 'string' ? given : (given?.[os] ?? fallback(os)))
  return { windows: on('windows'), linux: on('linux'), macos: on('macos') }
}
