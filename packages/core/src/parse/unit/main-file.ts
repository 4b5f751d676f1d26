// The file that includes the named headers, and the errors of a unit as places in those headers.
import { dirname, join, resolve } from 'node:path'
import { isInside } from '../../base/disk.js'
import type { BindingConfig } from '../../config/binding-config.js'
import { fail, type Location } from '../../diagnostics/diagnostic.js'
import { parseMessages } from '../../diagnostics/parse.js'
import { PORTABLE_ROOT, realPath, type SourceFile, type SourceFiles } from '../source/source-files.js'
import type { Include } from './includes.js'
import type { ParsedUnit } from './parsed-unit.js'

export interface HeaderError {
  message: string
  location?: Location
  source?: SourceFile
  sourceLine?: string
}

const MAX_ERRORS = 20
const END = '__bindloom_end'
export const END_MARK = `static int ${END};\n`
// No unfinished declaration can continue into this, and no header's packing reaches the next.
const SEPARATOR = '_Static_assert(1, "");\n#pragma pack()\n'
const LINES_PER_HEADER = 3

export const mainFile = (config: BindingConfig): string => join(config.root, '.bindloom-main')

export function includeLine(path: string): string {
  if (/[\r\n]/.test(path) || (path.includes('"') && path.includes('>'))) {
    fail(parseMessages.unincludablePath(), { file: path })
  }
  return path.includes('"') ? `#include <${path}>\n` : `#include "${path}"\n`
}

export function includeAll(headers: string[]): string {
  return headers.map((header) => includeLine(header) + SEPARATOR).join('')
}

/**
 * The named headers that no other one seems to include. The rest may have no include guard, or may need what
 * their includer declares first, so they are included directly only if the parse does not reach them.
 */
export function rootHeaders({ headers, includeDirs }: BindingConfig, sources: SourceFiles): string[] {
  if (headers.length === 1) return headers
  const included = new Set<string>()
  for (const header of headers) {
    for (const [, name = ''] of sources
      .open(header)
      .bytes.toString()
      .matchAll(/^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]+)/gm)) {
      const folders = [dirname(header), ...includeDirs, dirname(dirname(header))]
      for (const folder of folders) included.add(resolve(folder, name))
    }
  }
  return headers.filter((header) => !included.has(header) && !included.has(realPath(header)))
}

/** `roots` are the headers that the main file includes, in order. */
export function headerErrors(parsed: ParsedUnit, sources: SourceFiles, roots: string[]): HeaderError[] {
  const { unit, cursors } = parsed
  const errors = unit.errors()
  // Skipping a function body that never closes, clang takes the rest of the input for it without a word.
  const last = cursors.at(-1)
  if (errors.length === 0 && last && unit.clang.spelling(last) !== END) {
    errors.push({ ...unit.position(last), message: parseMessages.unclosedBody().message })
  }
  // What follows an error in the main file is the echo of an unfinished declaration.
  const cut = errors.findIndex(({ file }) => file && !parsed.source(file))
  return errors
    .slice(0, Math.min(MAX_ERRORS, cut < 0 ? MAX_ERRORS : cut + 1))
    .map(({ message, file, line, column, offset }) => {
      let source = parsed.source(file)
      const unfinished = roots[Math.floor((line - 1) / LINES_PER_HEADER)] ?? roots.at(-1)
      if (!source && file && unfinished) {
        source = sources.open(unfinished)
        const lines = source.bytes.toString('latin1').trimEnd().split('\n')
        ;[line, column, offset] = [lines.length, (lines.at(-1)?.length ?? 0) + 1, lines.join('\n').length]
      }
      if (!source) return { message }
      return {
        message,
        source,
        location: { file: source.path, line, column },
        sourceLine: source.text.lineAt(offset),
      }
    })
}

/** An error in a portable header is told at the user's line that led there. */
export function atOwnInclude(error: HeaderError, includes: Include[]): HeaderError {
  const seen = new Set<SourceFile>()
  let moved = error
  for (
    let file = error.source;
    file && isInside(file.path, PORTABLE_ROOT) && !seen.has(file);
    file = moved.source
  ) {
    seen.add(file)
    const { from, at } = includes.find(({ to }) => to === file) ?? {}
    if (!from || !at) break
    moved = {
      // An #error line has its text in quotes.
      message: error.message.replace(/^"(.*?)\.?"$/, '$1'),
      source: from,
      location: { file: from.path, line: at.line, column: at.column },
      sourceLine: from.text.lineAt(at.offset),
    }
  }
  return moved
}
