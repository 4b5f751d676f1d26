// From what the user wrote, in a plugin call, a config file or flags, to the libraries to generate.
import { dirname, join, resolve } from 'node:path'
import { realPath } from '../base/disk.js'
import { importMissing, noHeaders, pathNotFound, sharedByLibraries } from '../diagnostics/config.js'
import { diagnostic, fail } from '../diagnostics/diagnostic.js'
import type { BindingConfig } from './binding-config.js'
import { type ConfigFile, type ConfigLoader, findConfigFile } from './config-file.js'
import { type Library, resolveLibrary } from './library.js'
import type { Lookups } from './lookups.js'
import { projectImportLine, projectImports } from './project.js'
import { linkLibraries } from './uses.js'
import { validateOptions } from './validate.js'

export interface ConfigRequest {
  options: unknown
  root: string
  configFile?: string
  overrides?: Record<string, unknown>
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

function noteMissingImport(library: Library): Library {
  const { project, out } = library.config
  if (project === undefined || projectImports(project, out)) return library
  const notice = diagnostic('notice', importMissing(projectImportLine(project, out)), { file: project })
  return { ...library, notices: [...library.notices, notice] }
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
  return linkLibraries(libraries).map(noteMissingImport)
}
