// The packages that we publish, and what each one ships.
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'

export const ROOT = resolve(import.meta.dirname, '../..')

export type Exports = string | { [subpathOrCondition: string]: Exports }

export interface Manifest {
  name: string
  version: string
  files: string[]
  exports: Record<string, Exports>
  dependencies?: Record<string, string>
  peerDependencies?: Record<string, string>
}

export interface Package extends Manifest {
  folder: string
  /** Its name without the scope. */
  short: string
}

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest
}

export function listPackages(): Package[] {
  const parent = join(ROOT, 'packages')
  return readdirSync(parent)
    .map((name) => join(parent, name))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => ({ ...readManifest(folder), folder, short: basename(folder) }))
}

/** Whether users import it. The root package exports these. */
export const isImported = ({ short }: Package): boolean => !['cli', 'unplugin'].includes(short)

/** Copies a built package as it ships, with the repository's one licence. */
export function stagePackage({ folder, files }: Package, destination: string): void {
  for (const file of ['package.json', 'README.md', ...files]) {
    cpSync(join(folder, file), join(destination, file), { recursive: true })
  }
  cpSync(join(ROOT, 'LICENSE'), join(destination, 'LICENSE'))
}
