// Diagnostics and results as text for a terminal.
import { basename, isAbsolute, relative, sep } from 'node:path'
import { groupBy, unique } from '../base/collections.js'
import { DOUBT } from './api.js'
import type { Diagnostic } from './diagnostic.js'

export interface Coverage {
  /** How many functions and methods have a safe form, and how many of those rest on an assumption. */
  safe: number
  assumed: number
  raw: number
}

/** The part of a run's result that is printed. */
export interface PrintableResult {
  root: string
  milliseconds: number
  diagnostics: Diagnostic[]
  libraries: {
    config: { namespace: string; out: string }
    mode: 'write' | 'check' | 'preview'
    ok: boolean
    cached: boolean
    written: string[]
    removed: string[]
    coverage?: Coverage
    native?: { built: string[] }
  }[]
}

export interface FormattedResult {
  errors: string[]
  warnings: string[]
  info: string[]
}

const STYLES = {
  error: '1;31',
  warning: '1;33',
  notice: '1;36',
  place: '1',
  caret: '32',
  added: '32',
  removed: '31',
}
const SOURCE_WIDTH = 160
const MOST_LISTED = 3
const MOST_ERRORS = 20

function paint(style: keyof typeof STYLES, text: string, color: boolean | undefined): string {
  return color ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text
}

/** Escape sequences and direction overrides in a header would otherwise drive the terminal. */
function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, (char) => (char === '\t' ? char : '\ufffd'))
}

function shortPath(path: string, root: string | undefined): string {
  const short = root === undefined ? path : relative(root, path) || '.'
  const isFar = isAbsolute(short) || short.startsWith(`..${sep}..${sep}..`) || short.length > path.length
  return printable(isFar ? path : short.replaceAll(sep, '/'))
}

function excerpt(sourceLine: string, column: number | undefined, color: boolean | undefined): string[] {
  const line = sourceLine.trimEnd()
  // Columns count UTF-8 bytes, as clang's do.
  const offset = Buffer.from(line).toString('utf8', 0, Math.max(0, (column ?? 1) - 1)).length
  const start = line.length > SOURCE_WIDTH ? Math.max(0, offset - SOURCE_WIDTH / 2) : 0
  const lead = start > 0 ? '...' : ''
  const tail = line.length > start + SOURCE_WIDTH ? '...' : ''
  const shown = `  ${lead}${printable(line.slice(start, start + SOURCE_WIDTH))}${tail}`
  if (!column) return [shown]
  const indent = (lead + line.slice(start, offset)).replace(/[^\t]/gu, ' ')
  return [shown, `  ${indent}${paint('caret', '^', color)}`]
}

function detailLine(line: string, color: boolean | undefined): string {
  if (line.startsWith('+')) return paint('added', line, color)
  return line.startsWith('-') ? paint('removed', line, color) : line
}

/** As a compiler would: `file:line:column: severity code: message`, then the source line and a caret. */
export function formatDiagnostic(
  { file, line, column, severity, code, message, sourceLine }: Diagnostic,
  { root, color }: { root?: string; color?: boolean } = {},
): string {
  const place = file && [shortPath(file, root), line, line && column].filter(Boolean).join(':')
  const [summary, ...details] = message.split(/\r?\n/).map(printable)
  const heading = `${paint(severity, `${severity} ${code}:`, color)} ${summary}`
  return [
    place ? `${paint('place', `${place}:`, color)} ${heading}` : heading,
    ...details.map((each) => detailLine(each, color)),
    ...(sourceLine ? excerpt(sourceLine, column, color) : []),
  ].join('\n')
}

/** As MSBuild reads a tool's output, so that an IDE links it: on one line, with the whole path. */
function formatForMsbuild({ file, line, column, severity, code, message }: Diagnostic): string {
  const place = file ? printable(file) + (line ? `(${line},${column ?? 1})` : '') : 'bindloom'
  const text = message
    .split(/\s*\n\s*/)
    .map(printable)
    .join(' ')
  return `${place}: ${severity} ${code}: ${text}`
}

const count = (number: number, noun: string) => `${number} ${noun}${number === 1 ? '' : 's'}`

function summariseSkips(skips: Diagnostic[]): string {
  const reasons = [...groupBy(skips, (each) => each.skip ?? '')]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([reason, group]) => `${group.length} ${printable(reason)}`)
  const lifted = skips.filter(({ message }) => message.includes("Set 'shim'")).length
  const hint = lifted > 0 ? ` Set 'shim' to bind ${lifted} of them.` : ''
  return `Skipped ${count(skips.length, 'declaration')}: ${reasons.join(', ')}.${hint} 'bindloom generate --verbose' lists them.`
}

const summariseDoubts = ({ length }: Diagnostic[]) =>
  `${length} pointers are read in a way that is often wrong (${DOUBT}). 'bindloom generate --verbose' names the annotation that settles each, and 'edition: 2' takes no such risk.`

function describeCoverage(coverage: Coverage | undefined): string {
  if (!coverage || coverage.safe + coverage.raw === 0) return ''
  const { safe, assumed, raw } = coverage
  const listed = assumed + raw > 0 ? ` ('bindloom generate --report FILE' lists them)` : ''
  return `; ${count(safe, 'function')} with a safe form, ${assumed} of them on assumptions, and ${raw} left raw${listed}`
}

function describeLibrary(library: PrintableResult['libraries'][number], root: string): string {
  const { config, mode, written, removed } = library
  const list = (verb: string, paths: string[]) => {
    if (paths.length === 0) return []
    const names = paths.map((path) => shortPath(path, config.out))
    return `${mode === 'write' ? verb : `would have ${verb === 'wrote' ? 'written' : verb}`} ${names.length > MOST_LISTED ? count(names.length, 'file') : names.join(', ')}`
  }
  const changes = [list('wrote', written), list('removed', removed)].flat().join(' and ')
  const folder = shortPath(config.out, root)
  const libraries = unique((library.native?.built ?? []).map((path) => printable(basename(path))))
  const built = libraries.length > 0 ? `; built ${libraries.join(', ')}` : ''
  if (changes) return `${config.namespace}: ${changes} in ${folder}${built}`
  return `${config.namespace}: ${folder} is up to date${library.cached ? ' (cached)' : ''}${built}`
}

/** A line for each library, and its diagnostics. Unless `verbose`, many skips or doubts become one summary. */
export function formatResult(
  result: PrintableResult,
  { color, verbose, msbuild }: { color?: boolean; verbose?: boolean; msbuild?: boolean } = {},
): FormattedResult {
  const { root, diagnostics, milliseconds } = result
  const format = (each: Diagnostic) =>
    msbuild ? formatForMsbuild(each) : formatDiagnostic(each, { root, color })
  const ofSeverity = (severity: Diagnostic['severity']) =>
    diagnostics.filter((each) => each.severity === severity)

  const allErrors = ofSeverity('error')
  const errors = (verbose ? allErrors : allErrors.slice(0, MOST_ERRORS)).map(format)
  if (errors.length < allErrors.length)
    errors.push(`And ${count(allErrors.length - errors.length, 'more error')}.`)

  const skips = ofSeverity('warning').filter((each) => each.skip !== undefined)
  const doubts = ofSeverity('warning').filter(({ code }) => code === DOUBT)
  const [manySkips, manyDoubts] = [skips, doubts].map(({ length }) => !verbose && length > MOST_LISTED)
  const warnings = ofSeverity('warning')
    .filter((each) => !(manySkips && each.skip !== undefined) && !(manyDoubts && each.code === DOUBT))
    .map(format)
  if (manySkips) warnings.push(summariseSkips(skips))
  if (manyDoubts) warnings.push(summariseDoubts(doubts))

  const info = ofSeverity('notice').map(format)
  const done = result.libraries
    .filter((each) => each.ok)
    .map((each) => describeLibrary(each, root) + describeCoverage(each.coverage))
  const time =
    milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`
  if (done.length > 0) info.push(`${done.join('\n')}, ${time}`)
  return { errors, warnings, info }
}
