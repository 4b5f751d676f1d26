// The `native` option, with its paths resolved.
import { join } from 'node:path'
import { type Rid, RIDS } from '../base/targets.js'
import { pathNotFound } from '../diagnostics/config.js'
import { fail } from '../diagnostics/diagnostic.js'
import { expandFiles } from './headers.js'
import { type Lookups, resolvePath } from './lookups.js'
import type { Options } from './schema.js'

/** Paths or globs, relative to `NativeBuild.folder`. They are expanded once `command` has run. */
export type NativeFiles = Partial<Record<Rid | 'host', string[]>>

export type NativeForm =
  | { kind: 'installed' }
  | { kind: 'sources'; sources: string[] }
  | { kind: 'cmake'; project: string; target: string | undefined; cmakeArgs: string[]; inputs: string[] }
  /** `inputs` is undefined when they are not known. */
  | { kind: 'command'; command: string[]; inputs: string[] | undefined; files: NativeFiles }
  | { kind: 'files'; files: NativeFiles }

export type NativeBuild = NativeForm & {
  /** Where tools run, so that relative paths among the user's arguments work. */
  folder: string
  compileArgs: string[]
  linkArgs: string[]
}

type Given = Exclude<Options['native'], boolean | undefined>

function filesByTarget(files: NonNullable<Given['files']>): NativeFiles {
  if (typeof files === 'string' || Array.isArray(files)) return { host: [files].flat() }
  return Object.fromEntries(RIDS.flatMap((rid) => (files[rid] ? [[rid, [files[rid]].flat()]] : [])))
}

async function formOf(given: Given, base: string, lookups: Lookups): Promise<NativeForm> {
  const { sources, cmake, target, cmakeArgs = [], command, inputs, files } = given
  const expand = (option: string, entries: string | string[]) =>
    expandFiles(`native.${option}`, [entries].flat(), base, lookups)
  if (sources) return { kind: 'sources', sources: await expand('sources', sources) }
  if (cmake) {
    const project = resolvePath(base, cmake.replace(/CMakeLists\.txt$/, '.'))
    const list = join(project, 'CMakeLists.txt')
    if (!lookups.exists(list)) fail(pathNotFound('native.cmake', list))
    return { kind: 'cmake', project, target, cmakeArgs, inputs: inputs ? await expand('inputs', inputs) : [] }
  }
  if (!files) return { kind: 'installed' }
  if (!command) return { kind: 'files', files: filesByTarget(files) }
  return {
    kind: 'command',
    command: Array.isArray(command) ? command : (await import('./compiler-flags.js')).splitCommand(command),
    inputs: inputs === undefined ? undefined : await expand('inputs', inputs),
    files: filesByTarget(files),
  }
}

export async function resolveNative(
  option: Options['native'],
  base: string,
  packageLinkArgs: string[],
  lookups: Lookups,
): Promise<NativeBuild | undefined> {
  if (!option) return undefined
  const given = option === true ? {} : option
  const { compileArgs = [], linkArgs = [] } = given
  return {
    ...(await formOf(given, base, lookups)),
    folder: base,
    compileArgs,
    linkArgs: [...linkArgs, ...packageLinkArgs],
  }
}
