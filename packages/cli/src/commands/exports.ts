import { resolve } from 'node:path'
import { diagnostic, fail, isBuildOf, resolveConfigs, TARGETS, type Rid } from '@bindloom/core'
import type { Image } from '../binary/bytes.js'
import { coverageOf, type Coverage } from '../binary/coverage.js'
import { readLibrary } from '../binary/library.js'
import { stdcallNames } from '../binary/stdcall.js'
import type { Arguments } from '../shell/arguments.js'
import { messages } from '../shell/messages.js'
import { lenient, preview, type Previewed } from '../shell/preview.js'
import { runOptions } from '../shell/run-options.js'
import type { Terminal } from '../shell/terminal.js'
import { count, shown } from '../shell/text.js'
import { UsageError } from '../shell/usage.js'

const MOST_UNBOUND_SHOWN = 20

export async function run(input: Arguments, terminal: Terminal): Promise<boolean> {
  const [path, ...headers] = input.operands
  if (path === undefined) throw new UsageError('Name the library to read: a .so, .dll or .dylib.')
  const options = lenient(await runOptions({ ...input, operands: headers }, terminal))
  const file = resolve(path)
  const images = readLibrary(file)

  const configured = new Set((await resolveConfigs(undefined, options)).flatMap(({ targets }) => targets))
  const foreign = images.map(({ rid }) => rid).filter((rid) => !configured.has(rid))
  if (foreign.length > 0) options.overrides = { ...options.overrides, targets: images.map(({ rid }) => rid) }
  const libraries = await preview(options, terminal)

  const results = images.map((image) => compare(file, image, libraries))
  const diagnostics = foreign.map((rid) => diagnostic('warning', messages.notATarget(rid), { file }))
  const ok = results.every(({ missing }) => missing.length === 0)
  const most = input.flags.verbose ? Infinity : MOST_UNBOUND_SHOWN
  const lines = results.flatMap((each) => describe(file, each, most, terminal))
  return terminal.result({ ok, file, results, diagnostics }, lines)
}

/** The parts of the config that `file` is a build of: a library, its shim, or both if they are one file. */
function partsFor(file: string, rid: Rid, libraries: Previewed[]) {
  const { os } = TARGETS[rid]
  const parts = libraries.flatMap((library) => [
    { library, shim: false, name: library.config.library[os] },
    ...(library.config.shim ? [{ library, shim: true, name: library.config.shim.library[os] }] : []),
  ])
  const named = parts.filter(({ name }) => isBuildOf(file, name))
  if (named.length > 0) return named
  if (libraries.length === 1) return parts.filter(({ name }) => name === parts[0]?.name)
  return fail(messages.unknownLibrary(parts.map(({ name }) => name)), { file })
}

function compare(file: string, image: Image, libraries: Previewed[]): Coverage {
  const parts = partsFor(file, image.rid, libraries)
  const wanted = parts.flatMap(({ library: { report, inspection }, shim }) => {
    if (!report.targets.includes(image.rid)) fail(messages.notATarget(image.rid), { file })
    const decorated = image.rid === 'win-x86' ? stdcallNames(inspection.plan) : undefined
    return report.symbols
      .filter((each) => each.shim === shim && each.targets.includes(image.rid))
      .map(({ name, symbol }) => ({ name, symbol, decorated: decorated?.get(symbol) }))
  })
  return coverageOf(
    image,
    wanted,
    parts.flatMap(({ library }) => library.report.skipped),
  )
}

function describe(file: string, result: Coverage, most: number, terminal: Terminal): string[] {
  const { format, target, exported, bound, coverage, missing, unbound } = result
  const hidden = unbound.length - most
  return [
    ...missing.map(({ name, symbol, near }) => {
      const hint = near ? `; the library has ${near}, so check the calling convention and parameters` : ''
      return `${terminal.paint('red', 'missing')}  ${name}${symbol === name ? '' : ` (${symbol})`}${hint}`
    }),
    ...unbound
      .slice(0, most)
      .map(
        ({ symbol, reason }) =>
          `${terminal.paint('yellow', 'unbound')}  ${symbol}${reason ? `: ${reason}` : ''}`,
      ),
    ...(hidden > 0 ? [`         and ${hidden} more, which --verbose lists`] : []),
    `${shown(file)} (${format}, ${target}): ${bound} of ${count(exported, 'export')} bound (${coverage}%), ${missing.length} missing`,
  ]
}
