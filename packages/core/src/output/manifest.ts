// The list of files that Bindloom wrote into an output folder. Anyone can edit it, so it never proves ownership alone.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { isFile, namesIn } from '../base/disk.js'
import { fail } from '../diagnostics/diagnostic.js'
import { newerManifest } from '../diagnostics/output.js'
import { isTemporary } from './atomic.js'

export const MANIFEST = 'bindloom.manifest.json'
/** The next manifest, while its files are being put in place. */
export const PENDING = '.bindloom-pending.json'
export const LOCK = '.bindloom-lock'

const VERSION = 1

/** File name to the `hashContent` of its text, with LF line ends. */
export type Manifest = Map<string, string>

export function printManifest(manifest: Manifest): string {
  const files = Object.fromEntries([...manifest].sort(([a], [b]) => (a < b ? -1 : 1)))
  return `${JSON.stringify({ version: VERSION, files }, null, 2)}\n`
}

function readJson(path: string): Record<string, unknown> {
  try {
    return isFile(path) ? Object(JSON.parse(readFileSync(path, 'utf8').replace(/^\ufeff/, ''))) : {}
  } catch {
    return {}
  }
}

/** A missing or damaged manifest lists nothing. */
export function readManifest(path: string): Manifest {
  const { version, files } = readJson(path)
  if (typeof version === 'number' && version > VERSION) fail(newerManifest(version), { file: path })
  return new Map(Object.entries<unknown>(Object(files)).map(([name, hash]) => [name, String(hash)]))
}

/** What a process that is writing, or was killed while writing, has in the folder. */
export function workInProgress(folder: string): string[] {
  return namesIn(folder)
    .filter((name) => name === PENDING || name === LOCK || isTemporary(name))
    .map((name) => join(folder, name))
}
