// From the `headers` option to files.
import { join, resolve } from 'node:path'
import type * as Tinyglobby from 'tinyglobby'
import { groupBy, isNonEmpty, type NonEmpty } from '../base/collections.js'
import { isFile, isFolder, realPath } from '../base/disk.js'
import { requireNow } from '../base/require-now.js'
import { globMatchesNothing, headerIsFolder, headerNotFound, noHeaders } from '../diagnostics/config.js'
import { fail } from '../diagnostics/diagnostic.js'
import { type Lookups, resolvePath, type Search } from './lookups.js'

const isGlob = (text: string) => /[*?[{]|[@+!]\(/.test(text)

async function globIn(folder: string, patterns: string[], onlyDirectories: boolean): Promise<string[]> {
  const { glob } = requireNow<typeof Tinyglobby>('tinyglobby')
  const options = { cwd: folder, onlyDirectories, expandDirectories: false, ignore: '**/node_modules/**' }
  return (await glob(patterns, options)).sort().map((path) => resolve(folder, path))
}

export function findMatches({ folder, pattern }: Omit<Search, 'matches'>): Promise<string[]> {
  return globIn(folder, [pattern], false)
}

/** The folders in which a new file or folder could change the matches. */
export async function searchedFolders({ folder, pattern }: Search): Promise<string[]> {
  if (!/\/|\*\*/.test(pattern)) return [folder]
  const steps = pattern.split('/')
  const levels = /\{[^}]*\/|\*\*$/.test(pattern)
    ? ['**']
    : steps.slice(1).map((_, index) => steps.slice(0, index + 1).join('/'))
  return [folder, ...(await globIn(folder, levels, true))]
}

/** A folder that exists is taken by its name, even if that looks like a glob. */
function splitGlob(base: string, glob: string): Omit<Search, 'matches'> {
  const steps = glob.split(/[\\/]/)
  const folderAt = (depth: number) => resolve(base, `${steps.slice(0, depth).join('/')}${depth ? '/' : ''}`)
  const depth = steps.findIndex(
    (step, index) => index === steps.length - 1 || (isGlob(step) && !isFolder(folderAt(index + 1))),
  )
  return { folder: folderAt(depth), pattern: steps.slice(depth).join('/') }
}

async function expand(entry: string, base: string, lookups: Lookups): Promise<string[]> {
  const path = resolvePath(base, entry)
  if (lookups.exists(path)) return [path]
  const place = splitGlob(base, entry)
  if (!isGlob(place.pattern)) return []
  const matches = await findMatches(place)
  lookups.searches.push({ ...place, matches })
  return matches
}

function notFound(entry: string, base: string): never {
  const path = resolvePath(base, entry)
  if (isFolder(path)) return fail(headerIsFolder(entry))
  return fail(isGlob(splitGlob(base, entry).pattern) ? globMatchesNothing(entry, base) : headerNotFound(path))
}

export interface Headers {
  all: string[]
  /** What the first entry matched. The bindings are named after one of these. */
  leading: NonEmpty<string>
}

export async function expandHeaders(
  entries: string[],
  base: string,
  includeDirs: string[],
  lookups: Lookups,
): Promise<Headers> {
  const isExclusion = (entry: string) => entry.startsWith('!') && !isFile(resolvePath(base, entry))
  const excluded = new Set<string>()
  for (const entry of entries.filter(isExclusion)) {
    for (const path of await expand(entry.slice(1), base, lookups)) excluded.add(path)
  }
  const groups: NonEmpty<string>[] = []
  for (const entry of entries.filter((each) => !isExclusion(each))) {
    const matches = (await expand(entry, base, lookups)).filter((path) => !excluded.has(path))
    const onIncludePath = () =>
      includeDirs.map((folder) => join(folder, entry)).find((path) => lookups.exists(path))
    groups.push(isNonEmpty(matches) ? matches : [onIncludePath() ?? notFound(entry, base)])
  }
  const distinct = [...groupBy(groups.flat(), realPath).values()].map(([first]) => first)
  return { all: distinct, leading: groups[0] ?? fail(noHeaders()) }
}
