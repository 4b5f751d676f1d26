// From what the user wrote, in a plugin call, a config file or flags, to the libraries to generate.
import { dirname, join, resolve } from 'node:path'
import { realPath } from '../base/disk.js'
import { noHeaders, pathNotFound, sharedByLibraries } from '../diagnostics/config.js'
import { fail } from '../diagnostics/diagnostic.js'
import type { BindingConfig } from './binding-config.js'
import { type ConfigFile, type ConfigLoader, findConfigFile } from './config-file.js'
import { type Library, resolveLibrary } from './library.js'
import type { Lookups } from './lookups.js'
import { linkLibraries } from './uses.js'
import { validateOptions } from './validate.js'
import { reconcile, wire } from './wiring.js'

export interface ConfigRequest {
  options: unknown
  root: string
  configFile?: string
  overrides?: Record<string, unknown>
  /** Whether the output may be written, and so must not be that of a config file with other options. */
  writes?: boolean
}

function readConfigFile(
  { options, root, configFile }: ConfigRequest,
  lookups: Lookups,
): ConfigFile | undefined {
  if (options !== undefined) return undefined
  const path = configFile === undefined ? findConfigFile(root, lookups) : resolve(root, configFile)
  if (path === undefined) return undefined
  return lookups.exists(path) ? { path, text: lookups.text(path) } : fail(pathNotFound('--config', path))
}

/** Libraries that would all default to one `Generated` folder get a folder each inside it. */
function separateOutputs(libraries: Library[]): Library[] {
  return libraries.map((library) => {
    const { config, outNamed } = library
    const isShared = libraries.some((other) => other !== library && other.config.out === config.out)
    if (outNamed || !isShared) return library
    return { ...library, config: { ...config, out: join(config.out, config.namespace) } }
  })
}

function mayShareProject(a: BindingConfig, b: BindingConfig): boolean {
  if (a.project && b.project) return a.project === b.project
  return a.languages.some((language) => b.languages.includes(language))
}

function rejectClashes(configs: BindingConfig[]): void {
  configs.forEach((a, index) => {
    for (const b of configs.slice(0, index)) {
      if (a.namespace === b.namespace && mayShareProject(a, b))
        fail(sharedByLibraries('namespace', a.namespace))
      if (realPath(a.out) === realPath(b.out)) fail(sharedByLibraries('out', a.out))
    }
  })
}

/** A config file that does not work is no rival. */
async function besideConfigFile(
  libraries: Library[],
  { root }: ConfigRequest,
  load: ConfigLoader,
  lookups: Lookups,
): Promise<Library[]> {
  const file = findConfigFile(root)
  if (file === undefined) return libraries
  const configured = await resolveLibraries({ options: undefined, root }, load, lookups).catch(() => [])
  return libraries.map((library) => reconcile(library, configured, file))
}

/** Throws `BindloomError`. Either way, `lookups` learns what the outcome depends on. */
export async function resolveLibraries(
  request: ConfigRequest,
  load: ConfigLoader,
  lookups: Lookups,
): Promise<Library[]> {
  const file = readConfigFile(request, lookups)
  const base = file ? dirname(file.path) : request.root
  const given = file ? await load(file) : request.options === undefined ? {} : request.options
  const overrides = { options: validateOptions(request.overrides ?? {}), base: request.root }
  const entries = [given].flat().map((entry) => validateOptions(entry, file))
  if (entries.length === 0) fail(noHeaders())

  const resolved: Library[] = []
  for (const options of entries)
    resolved.push(await resolveLibrary([{ options, base }, overrides], base, lookups))
  const libraries = separateOutputs(resolved)
  rejectClashes(libraries.map(({ config }) => config))
  const read = lookups.read.findLast(({ path }) => path === file?.path)
  const wired = linkLibraries(libraries).map((library) => wire(library, read))
  return file || !request.writes ? wired : besideConfigFile(wired, request, load, lookups)
}
