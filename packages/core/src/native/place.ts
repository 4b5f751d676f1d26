// Puts finished libraries in `<out>/.native/<rid>/`, from where Bindloom.props takes them to the app.
import { mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { isFile, namesIn, statOf } from '../base/disk.js'
import { hashContent } from '../base/files.js'
import { RIDS } from '../base/targets.js'
import { fail } from '../diagnostics/diagnostic.js'
import { foreignFile } from '../diagnostics/output.js'
import { stage, writeFileAtomically } from '../output/atomic.js'
import { type Manifest, MANIFEST, printManifest, readManifest } from '../output/manifest.js'
import type { Product } from './site.js'

export interface Placed {
  /** Every library, as an absolute path. */
  files: string[]
  /** Those that are new or changed. */
  built: string[]
  /** Set when the build reads files that Bindloom does not know of. */
  untracked?: boolean
}

/** Returns the scratch folder. Nothing in either is meant for version control. */
export function prepareFolder(folder: string): string {
  const scratch = join(folder, 'build')
  const ignore = join(folder, '.gitignore')
  mkdirSync(scratch, { recursive: true })
  if (!statOf(ignore)) writeFileAtomically(ignore, '*\n')
  return scratch
}

/** Windows lets a loaded library be moved, but neither replaced nor deleted. */
function moveAside(path: string, scratch: string): void {
  renameSync(path, join(scratch, `old-${process.pid}-${Math.random().toString(36).slice(2)}`))
}

function removeOld(scratch: string): void {
  for (const name of namesIn(scratch).filter((each) => /^old-\d+-\w+$/.test(each))) {
    try {
      rmSync(join(scratch, name))
    } catch {
      // It is still loaded.
    }
  }
}

/** A file is never written in place, which would crash a program that has it mapped. */
export function place(folder: string, scratch: string, products: Product[]): Placed {
  const record = join(folder, MANIFEST)
  const before = readManifest(record)
  const after: Manifest = new Map()
  const changed = products.flatMap(({ rid, name, file }) => {
    const bytes = readFileSync(file)
    const path = join(folder, rid, name)
    after.set(`${rid}/${name}`, hashContent(bytes))
    if (isFile(path) && readFileSync(path).equals(bytes)) return []
    if (statOf(path) && !before.has(`${rid}/${name}`)) fail(foreignFile(), { file: path })
    return { path, bytes }
  })
  const surplus = RIDS.flatMap((rid) => namesIn(join(folder, rid)).map((name) => `${rid}/${name}`)).filter(
    (name) => before.has(name) && !after.has(name),
  )
  if (printManifest(before) !== printManifest(after) || changed.length + surplus.length > 0) {
    const staged = changed.map(({ path, bytes }) => ({ path, temporary: stage(scratch, bytes) }))
    writeFileAtomically(record, printManifest(new Map([...before, ...after])))
    for (const { path, temporary } of staged) {
      mkdirSync(dirname(path), { recursive: true })
      if (process.platform === 'win32' && isFile(path)) moveAside(path, scratch)
      renameSync(temporary, path)
    }
    for (const name of surplus) moveAside(join(folder, name), scratch)
    writeFileAtomically(record, printManifest(after))
    removeOld(scratch)
  }
  return {
    files: products.map(({ rid, name }) => join(folder, rid, name)),
    built: changed.map(({ path }) => path),
  }
}
