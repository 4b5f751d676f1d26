// Remembers a generation, so that a run in which nothing changed needs no libclang. An entry holds no generated
// text: it counts only while the output folder still has that text.
import { readdirSync, rmSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { homedir } from 'node:os'
import { dirname, join } from 'node:path'
import { PACKAGE_ROOT } from '../base/assets.js'
import { isFile, isFolder, namesIn, stampOf, statOf } from '../base/disk.js'
import { hashContent, type Inputs } from '../base/files.js'
import type { BindingConfig } from '../config/binding-config.js'
import type { Coverage } from '../diagnostics/format.js'
import { isTemporary, writeFileAtomically } from './atomic.js'
import { hashSlowly, isFresh } from './freshness.js'
import { workInProgress } from './manifest.js'

export interface CacheEntry {
  key: string
  libclang: { path: string; stamp: string }
  inputs: Inputs
  /** The generated files, and the hashes of those and the manifest. */
  files: string[]
  outcome: Inputs['read']
  coverage?: Coverage
  /** The files that it binds something of. */
  headers?: string[]
  /** JSON, which is parsed only for a caller that reads it. */
  report: Uint8Array
  /** As `packDiagnostics` writes them. */
  diagnostics: Uint8Array
}

/** The variables by which clang finds headers. */
const CLANG_VARIABLES = ['CPATH', 'C_INCLUDE_PATH', 'CPLUS_INCLUDE_PATH', 'INCLUDE', 'SDKROOT']
const KEEP_MILLISECONDS = 30 * 24 * 3600_000

function userCacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env
  return (
    XDG_CACHE_HOME ||
    LOCALAPPDATA ||
    join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache')
  )
}

/** There is one entry for each output folder. */
export function cacheFile({ root, out }: BindingConfig, folder?: string): string {
  const modules = join(root, 'node_modules')
  folder ??= join(isFolder(modules) ? join(modules, '.cache') : userCacheFolder(), 'bindloom')
  return join(folder, `${hashContent(out)}.bindloom`)
}

function stampsUnder(folder: string): string {
  // Every cached run walks some hundred files here, for which path.join would cost as much as the stat.
  const stamps = readdirSync(folder, { withFileTypes: true }).map((entry) =>
    entry.isDirectory()
      ? stampsUnder(`${folder}/${entry.name}`)
      : entry.name + stampOf(`${folder}/${entry.name}`),
  )
  return stamps.join()
}

/** Stands for Bindloom's version, and also tells two builds of one version apart: each rewrites the worker. */
export function installationStamp(root = PACKAGE_ROOT): string {
  const files = ['package.json', 'dist/worker.cjs'].map((name) => stampOf(join(root, name)))
  const folders = ['include', 'support'].map((name) => stampsUnder(join(root, name)))
  return hashContent([...files, ...folders].join())
}

export function cacheKey(config: BindingConfig, installation: string, libclang: string | undefined): string {
  const variables = CLANG_VARIABLES.map((name) => process.env[name])
  return hashContent(JSON.stringify([config, installation, libclang, variables]))
}

/** The lines of the file are: a checksum of the rest, the entry, its report, and then its diagnostics. */
async function readEntry(file: string): Promise<CacheEntry | undefined> {
  let rest = await readFile(file).catch(() => Buffer.alloc(0))
  function takeLine(): Buffer {
    const line = rest.subarray(0, rest.indexOf('\n') + 1)
    rest = rest.subarray(line.length)
    return line
  }
  if (takeLine().toString() !== `${await hashSlowly(rest)}\n`) return undefined
  return { ...JSON.parse(takeLine().toString()), report: takeLine(), diagnostics: rest }
}

/** The entry, if generating again would change nothing. */
export async function readCache(file: string, key: string, out: string): Promise<CacheEntry | undefined> {
  const entry = await readEntry(file)
  if (entry?.key !== key || entry.libclang.stamp !== stampOf(entry.libclang.path)) return undefined
  if (workInProgress(out).length > 0) return undefined
  return (await isFresh(entry.inputs)) && (await isFresh({ read: entry.outcome, missing: [] }))
    ? entry
    : undefined
}

function removeOldEntries(folder: string): void {
  for (const name of namesIn(folder).filter(
    (each) => /^[\da-f]{40}\.bindloom$/.test(each) || isTemporary(each),
  )) {
    const path = join(folder, name)
    if (Date.now() - (statOf(path)?.mtimeMs ?? Infinity) > KEEP_MILLISECONDS) rmSync(path, { force: true })
  }
}

export function writeCache(file: string, { report, diagnostics, ...entry }: CacheEntry): void {
  const body = Buffer.concat([
    Buffer.from(`${JSON.stringify(entry)}\n`),
    report,
    Buffer.from('\n'),
    diagnostics,
  ])
  try {
    if (!isFile(file)) removeOldEntries(dirname(file))
    writeFileAtomically(file, Buffer.concat([Buffer.from(`${hashContent(body)}\n`), body]))
  } catch {
    // A cache that cannot be written costs only time.
  }
}
