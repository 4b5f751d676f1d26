// Include folders, defines and layout flags from a compiler's command line, as in compile_commands.json.
import { dirname, join, resolve, sep } from 'node:path'
import { parse } from 'shell-quote'
import * as v from 'valibot'
import { isFolder, statOf } from '../base/disk.js'
import { badCompileCommands, pathNotFound } from '../diagnostics/config.js'
import { fail } from '../diagnostics/diagnostic.js'
import { stemOf } from './default-names.js'
import { type Lookups, resolvePath } from './lookups.js'

export interface CompilerFlags {
  includeDirs: string[]
  defines: string[]
  /** Those that change a layout, or what is declared. */
  clangArgs: string[]
}

const databaseSchema = v.array(
  v.object({
    directory: v.string(),
    file: v.string(),
    command: v.optional(v.string()),
    arguments: v.optional(v.array(v.string())),
  }),
)

export function splitCommand(command: string): string[] {
  // In a Windows command a backslash separates folders, and escapes only a quote.
  const text = /^"?[A-Za-z]:\\|^\S*\.exe\b/.test(command) ? command.replace(/\\(?!")/g, '/') : command
  return parse(text, (name) => `$${name}`).flatMap((word) => {
    if (typeof word === 'string') return word
    return 'pattern' in word ? word.pattern : []
  })
}

const LAYOUT_FLAG =
  /^-(?:f(?:no-)?(?:short-enums|short-wchar|signed-char|unsigned-char|ms-extensions)|fpack-struct(?:=\d+)?|mms-bitfields)$/

function layoutFlags(words: string[], folder: string, isMsvc: boolean): string[] {
  return words.flatMap((word, index) => {
    const pack = isMsvc ? /^[-/]Zp(\d*)$/.exec(word) : null
    if (pack) return `-fpack-struct=${pack[1] || 1}`
    const forced = (isMsvc ? /^[-/]FI(.*)$/s : /^-include()$/).exec(word)
    const file = forced && (forced[1] || words[index + 1])
    // A precompiled header only speeds the build up, and may be in the other language.
    if (file && !/pch|^-/.test(file))
      return ['-include', isFile(resolvePath(folder, file)) ? resolvePath(folder, file) : file]
    return LAYOUT_FLAG.test(word) ? word : []
  })
}

const isFile = (path: string) => statOf(path)?.isFile() === true

export function flagsIn(words: string[], folder: string): CompilerFlags {
  // Elsewhere, /Users and /Data are paths.
  const isMsvc = /(^|[\\/-])cl(\.exe)?$/i.test(words[0] ?? '')
  const flag = isMsvc ? /^[-/](I|D|U|external:I|imsvc)(.*)$/s : /^-(I|D|U|isystem|iquote|idirafter)(.*)$/s
  const includeDirs: string[] = []
  const defines = new Map<string, string>()
  words.forEach((word, index) => {
    const [, name, joined] = flag.exec(word) ?? []
    const value = joined || words[index + 1]
    if (!name || !value) return
    if (name === 'D') defines.set(value.replace(/[=(].*/s, ''), value)
    else if (name === 'U') defines.delete(value)
    else includeDirs.push(resolvePath(folder, value))
  })
  return { includeDirs, defines: [...defines.values()], clangArgs: layoutFlags(words, folder, isMsvc) }
}

function readDatabase(file: string, lookups: Lookups) {
  if (!lookups.exists(file)) fail(pathNotFound('compileCommands', file))
  const text = lookups.text(file)
  try {
    return v.parse(databaseSchema, JSON.parse(text))
  } catch (error) {
    return fail(badCompileCommands((error as Error).message), { file })
  }
}

function sharedDepth(a: string, b: string): number {
  const steps = b.split(sep)
  return [...a.split(sep), undefined].findIndex((step, index) => step === undefined || step !== steps[index])
}

/** The flags of one source file: the one named like the header, or else the nearest to it. */
export function fromCompileCommands(path: string, header: string, lookups: Lookups): CompilerFlags {
  const file = isFolder(path) ? join(path, 'compile_commands.json') : path
  const [best] = readDatabase(file, lookups)
    .map((entry) => {
      const folder = resolve(dirname(file), entry.directory)
      const source = resolvePath(folder, entry.file)
      const isNamesake = stemOf(source) === stemOf(header)
      return { entry, folder, isNamesake, depth: sharedDepth(dirname(source), dirname(header)) }
    })
    .sort((a, b) => Number(b.isNamesake) - Number(a.isNamesake) || b.depth - a.depth)
  if (!best) return fail(badCompileCommands('it lists no source file'), { file })
  const words = (best.entry.arguments ?? splitCommand(best.entry.command ?? '')).flatMap((word) => {
    const responseFile = word.startsWith('@') && resolvePath(best.folder, word.slice(1))
    return responseFile && lookups.exists(responseFile) ? splitCommand(lookups.text(responseFile)) : word
  })
  return flagsIn(words, best.folder)
}
