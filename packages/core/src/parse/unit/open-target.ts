// Gets the headers to parse for one target: with the portable headers or the real ones, and again after
// each repair (an encoding, a wrongly spelt include, a need for Microsoft's dialect).
import { dirname, join, resolve } from 'node:path'
import { hostRid, TARGETS, type Rid } from '../../base/targets.js'
import type { Clang } from '../../clang/library.js'
import { Unit } from '../../clang/unit.js'
import type { BindingConfig } from '../../config/binding-config.js'
import { fail, type Location } from '../../diagnostics/diagnostic.js'
import { parseMessages } from '../../diagnostics/parse.js'
import { isInside, PORTABLE_ROOT, type SourceFile, type SourceFiles } from '../source/source-files.js'
import {
  clangArguments,
  isSharedFolder,
  searchFolders,
  sysrootFor,
  WINDOWS_HEADERS,
  type Setup,
} from './arguments.js'
import { candidateFolders, findLoosely, optionalIncludes, shadowingPaths, type Include } from './includes.js'
import { isUndisturbed, predictProbe, rememberProbe } from './prediction.js'
import { ParsedUnit } from './parsed-unit.js'

export interface Job {
  clang: Clang
  config: BindingConfig
  sources: SourceFiles
}

export interface HeaderError {
  message: string
  location?: Location
  source?: SourceFile
  sourceLine?: string
}

export interface OpenTarget {
  setup: Setup
  parsed: ParsedUnit
  includes: Include[]
  /** Parses the same headers again, followed by `code`, whose lines are numbered from 1 in `mainFile`.
   * `first` says that `parsed` has not been disposed yet. */
  parseWith(code: string, first: boolean): Promise<ParsedUnit>
}

const END_MARK = '_Static_assert(1, ""); static int __bindloom_end;\n'
const MAX_REPAIRS = 24
const MAX_ERRORS = 20
const MICROSOFT_SYNTAX =
  /\b(?:__int(?:8|16|32|64)|__forceinline|__pragma|__w64|__ptr(?:32|64)|__unaligned|__interface|_stdcall|_cdecl)\b/

export const mainFile = (config: BindingConfig): string => join(config.root, '.bindloom-main')

function includeLine(path: string): string {
  if (/[\r\n]/.test(path) || (path.includes('"') && path.includes('>'))) {
    fail(parseMessages.unincludablePath(), { file: path })
  }
  return path.includes('"') ? `#include <${path}>\n` : `#include "${path}"\n`
}

function headerErrors(parsed: ParsedUnit, { config, sources }: Job): HeaderError[] {
  const { unit, cursors } = parsed
  const errors = unit.errors()
  // Skipping a function body that never closes, clang takes the rest of the input for it without a word.
  const last = cursors.at(-1)
  if (errors.length === 0 && last && unit.clang.spelling(last) !== '__bindloom_end') {
    errors.push({ ...unit.position(last), message: parseMessages.unclosedBody().message })
  }
  return errors.slice(0, MAX_ERRORS).map(({ message, file, line, column, offset }) => {
    let source = parsed.source(file)
    const last = config.headers.at(-1)
    if (!source && file && last) {
      // clang notices an unfinished declaration only where the input ends.
      source = sources.open(last)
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

function noteLookups({ config, sources }: Job, includes: Include[]): void {
  const { early, late } = searchFolders(config)
  const isUsers = (file: SourceFile | undefined): file is SourceFile =>
    file !== undefined && !isInside(file.path, PORTABLE_ROOT)
  const optional = [...new Set(includes.map((include) => include.to))]
    .filter(isUsers)
    .flatMap(optionalIncludes)
  const seen = new Set<string>()
  for (const include of [...includes, ...optional]) {
    const key = `${include.quoted && include.from ? dirname(include.from.path) : ''}\n${include.name}`
    if (!include.from || seen.has(key)) continue
    seen.add(key)
    const foundEarly =
      include.to && !late.some((folder) => include.to?.path === resolve(folder, include.name))
    const quoted = include.quoted && isUsers(include.from)
    const folders = [...early, ...(foundEarly ? [] : late)].map((folder) => resolve(config.root, folder))
    for (const path of shadowingPaths({ ...include, quoted }, folders)) sources.missing.add(path)
  }
}

class Attempt {
  private readonly forwards = new Map<string, Buffer>()

  constructor(
    private readonly job: Job,
    private readonly setup: Setup,
  ) {}

  private async parse(code: string | undefined, preprocessor: boolean): Promise<ParsedUnit> {
    const { clang, config, sources } = this.job
    const main = mainFile(config)
    const virtual = new Map(this.forwards)
    const headers = config.headers.map(includeLine).join('')
    const args = clangArguments(config, this.setup)
    if (code === undefined) {
      virtual.set(main, Buffer.from(headers + END_MARK))
    } else {
      virtual.set(`${main}-headers`, Buffer.from(headers))
      virtual.set(main, Buffer.from(code))
      args.push('-include', `${main}-headers`)
    }
    const overlay = new Map([...sources.transcoded(), ...virtual])
    const unit = await Unit.parse(clang, { main, args, overlay, preprocessor })
    return new ParsedUnit(
      unit ?? fail(parseMessages.rejectedArguments(config.clangArgs)),
      sources,
      config.root,
      virtual,
    )
  }

  /** Makes each include that Windows would find findable. True if there was one. */
  private forwardIncludes(includes: Include[]): boolean {
    const { early, late } = searchFolders(this.job.config)
    const { rid, headers, windowsStyle } = this.setup
    const sysroot = sysrootFor(this.job.config, rid)
    const windows = windowsStyle || (TARGETS[rid].os === 'windows' && headers === 'portable')
    const system = [
      ...(windows ? [WINDOWS_HEADERS] : []),
      ...(headers === 'portable' ? [join(PORTABLE_ROOT, 'libc')] : []),
      ...(sysroot
        ? ['include', 'sdk/include/um', 'sdk/include/shared'].map((each) => join(sysroot, each))
        : []),
    ]
    const before = this.forwards.size
    for (const include of includes.filter((each) => !each.to)) {
      for (const folder of candidateFolders(include, [...early, ...system, ...late])) {
        const found = findLoosely(folder, include.name)
        const spelt = resolve(folder, include.name)
        if (found === undefined || found === spelt) continue
        this.forwards.set(spelt, Buffer.from(includeLine(found)))
        // Microsoft's dialect turns the backslashes before it looks.
        const turned = resolve(folder, include.name.replaceAll('\\', '/'))
        if (turned !== found) this.forwards.set(turned, Buffer.from(includeLine(found)))
        break
      }
    }
    return this.forwards.size > before
  }

  private adoptWindowsStyle(includes: Include[], errors: HeaderError[]): boolean {
    if (this.setup.windowsStyle || TARGETS[this.setup.rid].os === 'windows') return false
    this.setup.windowsStyle =
      includes.some(({ to, name }) => !to && findLoosely(WINDOWS_HEADERS, name) !== undefined) ||
      errors.some(({ source }) => source && MICROSOFT_SYNTAX.test(source.text.code))
    return this.setup.windowsStyle
  }

  /** The first probe is asked for while `parsed` is still open, and `parsed` may hold it already. */
  private prober(parsed: ParsedUnit, predicted: string | undefined): OpenTarget['parseWith'] {
    return (code, first) => {
      if (first) rememberProbe(this.job.config, this.setup, code)
      if (!first || code !== predicted) return this.parse(code, false)
      parsed.unit.retain()
      return Promise.resolve(parsed)
    }
  }

  async run(): Promise<OpenTarget | HeaderError[]> {
    const { sources, config } = this.job
    let predicted = predictProbe(config, this.setup)
    for (let repairs = 0; ; repairs++) {
      const transcoded = sources.transcoded().length
      const parsed = await this.parse(predicted, true)
      if (predicted && !isUndisturbed(parsed, mainFile(config), predicted)) {
        parsed.unit.dispose()
        predicted = undefined
        continue
      }
      const includes = parsed.includes()
      noteLookups(this.job, includes)
      const errors = predicted ? [] : headerErrors(parsed, this.job)
      const repaired =
        sources.transcoded().length > transcoded ||
        (errors.length > 0 && (this.adoptWindowsStyle(includes, errors) || this.forwardIncludes(includes)))
      if (this.setup.headers === 'portable' && includes.some(isSystemLibc)) {
        errors.unshift({ message: parseMessages.needsSystemHeaders().message })
      }
      if (!repaired && errors.length === 0) {
        return { setup: this.setup, parsed, includes, parseWith: this.prober(parsed, predicted) }
      }
      parsed.unit.dispose()
      if (!repaired || (repairs >= MAX_REPAIRS && errors.length > 0)) return errors
    }
  }
}

/** A shared include folder is searched last for third-party headers, but its C library is this machine's. */
function isSystemLibc({ name, to }: Include): boolean {
  return (
    /^(?:features|sys\/cdefs)\.h$/.test(name) &&
    to !== undefined &&
    isSharedFolder(to.path.slice(0, -name.length))
  )
}

export async function openTarget(
  job: Job,
  rid: Rid,
  language: Setup['language'],
): Promise<OpenTarget | HeaderError[]> {
  const attempt = (headers: Setup['headers']) =>
    new Attempt(job, { rid, language, headers, windowsStyle: false }).run()
  if (sysrootFor(job.config, rid)) return attempt('system')
  const portable = await attempt('portable')
  return Array.isArray(portable) && rid === hostRid() ? attempt('system') : portable
}
