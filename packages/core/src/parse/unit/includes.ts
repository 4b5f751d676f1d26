// The include graph of a unit: what was read, what was looked for, and which files are bound.
import { existsSync, readdirSync } from 'node:fs'
import { basename, dirname, join, parse } from 'node:path'
import { isInside } from '../../base/disk.js'
import { groupBy } from '../../base/collections.js'
import type { SourceFile } from '../source/source-files.js'
import { PORTABLE_ROOT, realPath } from '../source/source-files.js'
import { isSharedFolder } from './arguments.js'

export interface Include {
  /** Undefined for the named headers. */
  from: SourceFile | undefined
  name: string
  quoted: boolean
  /** Where it stands in `from`. */
  at?: { line: number; column: number; offset: number }
  /** Undefined when it was not found. */
  to: SourceFile | undefined
}

/** The folders that clang tries for an include, as far as they are the user's. */
export function candidateFolders(
  { from, quoted }: Pick<Include, 'from' | 'quoted'>,
  folders: string[],
): string[] {
  return quoted && from ? [dirname(from.path), ...folders] : folders
}

/** Finds a file as Windows would: in any letter case, and with either slash. */
export function findLoosely(folder: string, name: string): string | undefined {
  let path = folder
  for (const part of name.split(/[\\/]+/)) {
    if (existsSync(join(path, part))) {
      path = join(path, part)
      continue
    }
    let entries: string[]
    try {
      entries = readdirSync(path).sort()
    } catch {
      return undefined
    }
    const entry = entries.find((each) => each.toLowerCase() === part.toLowerCase())
    if (entry === undefined) return undefined
    path = join(path, entry)
  }
  return path
}

/** The named headers, and the headers that they include from the same folder tree. By real path. */
export function filesInScope(headers: string[], includes: Include[]): Set<string> {
  const scope = new Set(headers.map(realPath))
  const trees = [...headers, ...scope]
    .map((header) => realPath(dirname(header)))
    .filter((folder) => !isSharedFolder(folder))
  for (const { to } of includes) {
    if (!to || isInside(to.path, PORTABLE_ROOT)) continue
    const linked = join(realPath(dirname(to.path)), basename(to.path))
    if (trees.some((tree) => isInside(to.real, tree) || isInside(linked, tree))) scope.add(to.real)
  }

  // A shared folder also holds the C library. There, a library's own headers are those that it includes in
  // quotes, or from a folder named like it. The C library's own are in `bits/`.
  const shared = headers.filter((header) => isSharedFolder(dirname(header)))
  const byIncluder = groupBy(includes, (include) => include.from?.real)
  for (const real of shared.length > 0 ? scope : []) {
    for (const { name, quoted, to } of byIncluder.get(real) ?? []) {
      if (!to || !shared.some((header) => isInside(to.path, dirname(header)))) continue
      const standard = ['libc', 'builtin'].some((folder) => existsSync(join(PORTABLE_ROOT, folder, name)))
      if (
        !standard &&
        (quoted || name.startsWith('bits/') || shared.some((header) => name.startsWith(parse(header).name)))
      )
        scope.add(to.real)
    }
  }
  return scope
}
