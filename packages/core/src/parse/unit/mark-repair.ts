// clang takes `counted_by` and its kin only on some fields, where Apple's compiler and GCC take more, and Apple's C
// library defines macros for them. They change no layout and are read from the text, so the parser can do without.
import { isInside } from '../../base/disk.js'
import { BOUNDS } from '../../model/marks.js'
import { PORTABLE_ROOT, type SourceFile } from '../source/source-files.js'

const WORDS = [...BOUNDS, 'lifetimebound'].join('|')
/** In a list of attributes or of a macro's arguments, which no function of such a name is declared in. */
const ATTRIBUTE = new RegExp(`(?:[(,]|\\b(?:clang|gnu|msvc)::)\\s*((?:__)?(?:${WORDS})(?:__)?)\\b`, 'g')
const MACRO = new RegExp(`\\b__(?:${BOUNDS.join('|')}|null_terminated)\\b`, 'g')
const ANY = new RegExp(`${WORDS}|__null_terminated`)

/** The `-D` values that turn the marks in `files` into nothing, or into an attribute that no compiler knows. */
export function markDefines(files: SourceFile[]): string[] {
  const code = files
    .filter(({ path, bytes }) => !isInside(path, PORTABLE_ROOT) && ANY.test(bytes.toString('latin1')))
    .map(({ text }) => text.compactCode)
    .join('\n')
  const head = (name: string) => (/_by/.test(name) ? `${name}(...)` : name)
  const defines = new Map<string, string>()
  for (const [, name = ''] of code.matchAll(ATTRIBUTE)) defines.set(head(name), 'bindloom_mark')
  for (const [name] of code.matchAll(MACRO)) defines.set(head(name), '')
  return [...defines].map(([name, body]) => `${name}=${body}`)
}
