// From what compilers, linkers and CMake print to diagnostics with a file and a line.
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { groupBy } from '../base/collections.js'
import { isFile } from '../base/disk.js'
import { BindloomError, type Diagnostic, diagnostic } from '../diagnostics/diagnostic.js'
import { compilerSays, toolFailed } from '../diagnostics/native.js'

const FORMATS = [
  // GCC and clang: a.c:3:9: error: text
  /^(?<file>\S.*?):(?<line>\d+):(?:(?<column>\d+):)? (?:fatal )?(?<severity>error|warning): (?<text>.*)$/gm,
  // MSVC and clang-cl: a.c(3,9): error C2065: text
  /^ *(?<file>\S.*?)\((?<line>\d+)(?:,(?<column>\d+))?\) ?: (?:fatal )?(?<severity>error|warning):? (?<text>.*)$/gm,
  // rustc
  /^(?<severity>error|warning)(?:\[\w+\])?: (?<text>.*)\n *--> (?<file>.*):(?<line>\d+):(?<column>\d+)$/gm,
  // CMake, whose text is the indented lines below.
  /^CMake (?<severity>Error) at (?<file>.*?):(?<line>\d+)(?: \(\w+\))?:\n(?<text>(?: {2}.*\n?|\n(?= {2}))*)/gm,
]

const MOST_LINES = 30

const plain = (output: string) => stripVTControlCharacters(output).replaceAll('\r\n', '\n')

/** Relative paths are those of `folder`. */
export function diagnosticsIn(output: string, folder: string): Diagnostic[] {
  const matches = FORMATS.flatMap((format) => [...plain(output).matchAll(format)])
  // A fault in a header is told once for each file that includes it.
  return [...groupBy(matches, ([whole]) => whole).values()].flatMap(([{ groups = {} }]) => {
    const file = resolve(folder, groups.file ?? '')
    if (!isFile(file)) return []
    const line = Number(groups.line)
    const text = (groups.text ?? '').replace(/\s*\n\s*/g, ' ').trim()
    return {
      ...diagnostic(groups.severity === 'warning' ? 'warning' : 'error', compilerSays(text)),
      file,
      line,
      column: Number(groups.column ?? 1),
      sourceLine: readFileSync(file, 'utf8').split(/\r\n?|\n/)[line - 1],
    }
  })
}

/** The located errors, or else the end of the output. */
export function toolError(what: string, output: string, folder: string, remedy?: string): BindloomError {
  const errors = diagnosticsIn(output, folder).filter(({ severity }) => severity === 'error')
  const tail = plain(output).trimEnd().split('\n').slice(-MOST_LINES).join('\n')
  return new BindloomError(errors.length > 0 ? errors : [diagnostic('error', toolFailed(what, tail, remedy))])
}
