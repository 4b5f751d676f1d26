// Catches, before clang starts, a declaration that uses a macro whose expansion would outlast any time limit.
import { fail } from '../../diagnostics/diagnostic.js'
import { parseMessages } from '../../diagnostics/parse.js'
import { estimateExpansions, type MacroText } from '../macro-expansion.js'
import type { SourceFile } from './source-files.js'

const MAX_TOKENS = 1e9
const DEFINITION = /^[ \t]*#[ \t]*define[ \t]+(\w+)((?:.*\\\r?\n)*.*)/gm

export function refuseRuinousMacros({ path, text }: SourceFile): void {
  const macros = new Map<string, MacroText>()
  for (const [, name = '', rest = ''] of text.compactCode.matchAll(DEFINITION)) {
    // Only a macro that names another can grow.
    if (/(?<![\w.])[A-Za-z_]/.test(rest)) macros.set(name, { functionLike: rest.startsWith('('), body: rest })
  }
  const ruinous = [...estimateExpansions(macros)]
    .filter(([, { size }]) => size > MAX_TOKENS)
    .map(([name]) => name)
  if (ruinous.length === 0) return

  const blank = (found: string) => ' '.repeat(found.length)
  const uses = text.code
    .replace(DEFINITION, blank)
    .replace(/(?:#\s*(?:ifn?def|undef)\s|\bdefined[\s(])[\s(]*\w+/g, blank)
  const use = new RegExp(`\\b(?:${ruinous.join('|')})\\b`).exec(uses)
  if (use)
    fail(parseMessages.ruinousMacro(use[0]), {
      file: path,
      line: text.slice(0, use.index).split('\n').length,
      column: 1,
    })
}
