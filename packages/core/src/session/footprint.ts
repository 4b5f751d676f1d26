// What a config reads and writes, for a task runner with a cache of its own. Only the preprocessor knows which
// headers those are, so this previews a generation, and remembers it for as long as the files that it read stay.
import { join } from 'node:path'
import { unique } from '../base/collections.js'
import { isFile, stampOf, statOf } from '../base/disk.js'
import { hashContent, type Inputs, type OutputFile } from '../base/files.js'
import { nativeFolder } from '../base/library-files.js'
import { libclangAtHand } from '../clang/locate/locate.js'
import { findSystemLibclang } from '../clang/locate/system.js'
import type { BindingConfig } from '../config/binding-config.js'
import type { Library } from '../config/library.js'
import { Lookups } from '../config/lookups.js'
import { BindloomError } from '../diagnostics/diagnostic.js'
import { nativeFootprint } from '../native/footprint.js'
import { cacheFile, cacheKey, installationStamp, readCache, writeCache } from '../output/cache.js'
import { MANIFEST } from '../output/manifest.js'
import { examine, surveyFolder } from '../output/survey.js'
import type { Dependencies } from './changes.js'
import { targetsFiles } from './project-files.js'
import { Runner } from './runner.js'

/** Paths are absolute. */
export interface Footprint extends Dependencies {
  /** False when a generation would fail, or reads what nobody has named. The lists are then incomplete. */
  isKnown: boolean
  configs: BindingConfig[]
  /** What else the result follows from: libclang, and with `native` its options and the compilers. */
  facts: unknown[]
  /** Files, and folders that are wholly ours. */
  outputs: string[]
  /** False when copying the outputs into place would not do: a file must be removed, or must not be replaced. */
  isRestorable: boolean
  /** Whether `check` would pass. */
  isCurrent: boolean
}

interface Preview extends Inputs {
  /** Those of each library. Absent after an error. */
  files?: OutputFile[][]
}

const libclangOf = ({ libclang }: Library) => libclangAtHand(libclang)?.path ?? findSystemLibclang() ?? ''

async function preview(runner: Runner, libraries: Library[], configFile: string): Promise<Preview> {
  const [first] = libraries
  const file =
    first?.cache &&
    cacheFile({ ...first.config, out: configFile }, first.cache === true ? undefined : first.cache)
  const installation = installationStamp()
  const key = () =>
    hashContent(libraries.map((each) => cacheKey(each.config, installation, libclangOf(each))).join())
  const known = file && (await readCache(file, key(), configFile))
  if (known) return { ...known.inputs, files: JSON.parse(new TextDecoder().decode(known.report)) }

  const { result, dependencies } = await runner.run()
  const inputs = { read: dependencies.read, missing: dependencies.missing }
  if (!result.ok) return inputs
  const files = result.libraries.map((each) => each.files ?? [])
  if (file) {
    const libclang = { path: libclangOf(first), stamp: stampOf(libclangOf(first)) }
    const bytes = { report: Buffer.from(JSON.stringify(files)), diagnostics: Buffer.alloc(0) }
    writeCache(file, { key: key(), libclang, inputs, files: [], outcome: [], ...bytes })
  }
  return { ...inputs, files }
}

async function trace(runner: Runner, configFile: string, lookups: Lookups): Promise<Footprint> {
  const libraries = await runner.resolveLibraries(lookups)
  const configs = libraries.map(({ config }) => config)
  for (const { project } of configs) if (project) lookups.text(project)
  const { files, read, missing } = await preview(runner, libraries, configFile)
  const surveys = configs.map(({ out }, index) => surveyFolder(out, files?.[index] ?? []))
  const builds = await Promise.all(
    libraries.flatMap(({ config, native }) => (native ? nativeFootprint(config, native, lookups) : [])),
  )
  const wired = configs.filter(({ wiring }) => wiring)
  const targets = targetsFiles(wired, configFile).map((file) => ({ ...file, found: examine(file.path, []) }))
  const inputs = [lookups, { read, missing }, ...builds.map((each) => each.inputs)]
  const isClear = surveys.every(({ remove, diagnostics }) => remove.length + diagnostics.length === 0)
  const keepsOldBuild = libraries.some(
    ({ config, native }) => !native && isFile(join(nativeFolder(config.out), MANIFEST)),
  )
  return {
    isKnown: files !== undefined && builds.every((each) => each.isKnown),
    configs,
    read: [...new Map(inputs.flatMap((each) => each.read).map((file) => [file.path, file])).values()],
    missing: unique(inputs.flatMap((each) => each.missing)),
    searches: lookups.searches,
    facts: [libraries.map((each) => statOf(libclangOf(each))?.size), ...builds.map((each) => each.facts)],
    outputs: [
      ...configs.flatMap(({ out }, index) =>
        [...(files?.[index] ?? []).map(({ name }) => name), MANIFEST].map((name) => join(out, name)),
      ),
      ...targets.map(({ path }) => path),
      ...builds.flatMap((each) => each.outputs),
    ],
    isRestorable:
      isClear &&
      !keepsOldBuild &&
      targets.every(({ found }) => found.author !== 'foreign') &&
      !libraries.some(({ check }) => check),
    isCurrent:
      isClear &&
      targets.every(({ text, found }) => found.text === text) &&
      surveys.every(({ write, manifestIsCurrent }) => write.length === 0 && manifestIsCurrent),
  }
}

export async function traceFootprint(configFile: string): Promise<Footprint> {
  const runner = new Runner(undefined, { configFile, mode: 'preview' })
  const lookups = new Lookups()
  try {
    return await trace(runner, configFile, lookups)
  } catch (error) {
    if (!(error instanceof BindloomError)) throw error
    const { read, missing, searches } = lookups
    const unknown = { isKnown: false, isRestorable: false, isCurrent: false }
    return { ...unknown, read, missing, searches, configs: [], facts: [], outputs: [] }
  } finally {
    await runner.close()
  }
}
