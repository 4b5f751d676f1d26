// From the paths and globs of an option, such as `headers`, to files.
import { join, resolve } from 'node:path'
import type * as Tinyglobby from 'tinyglobby'
import { groupBy, isNonEmpty, type NonEmpty } from '../base/collections.js'
import { isFile, isFolder, realPath } from '../base/disk.js'
import { requireNow } from '../base/require-now.js'
import {
  globMatchesNothing,
  headerIsFolder,
  headerNotFound,
  noHeaders,
  pathIsFolder,
  pathNotFound,
} from '../diagnostics/config.js'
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

function notFound(option: string, entry: string, base: string): never {
  const path = resolvePath(base, entry)
  if (isFolder(path)) return fail(option === 'headers' ? headerIsFolder(entry) : pathIsFolder(option, entry))
  if (isGlob(splitGlob(base, entry).pattern)) return fail(globMatchesNothing(option, entry, base))
  return fail(option === 'headers' ? headerNotFound(path) : pathNotFound(option, path))
}

/** What each entry matches. `otherwise` answers for one that matches nothing. */
async function expandEach(
  entries: string[],
  base: string,
  lookups: Lookups,
  otherwise: (entry: string) => string,
): Promise<NonEmpty<string>[]> {
  const isExclusion = (entry: string) => entry.startsWith('!') && !isFile(resolvePath(base, entry))
  const excluded = new Set<string>()
  for (const entry of entries.filter(isExclusion)) {
    for (const path of await expand(entry.slice(1), base, lookups)) excluded.add(path)
  }
  const groups: NonEmpty<string>[] = []
  for (const entry of entries.filter((each) => !isExclusion(each))) {
    const matches = (await expand(entry, base, lookups)).filter((path) => !excluded.has(path))
    groups.push(isNonEmpty(matches) ? matches : [otherwise(entry)])
  }
  return groups
}

const distinct = (paths: string[]) => [...groupBy(paths, realPath).values()].map(([first]) => first)

export async function expandFiles(
  option: string,
  entries: string[],
  base: string,
  lookups: Lookups,
): Promise<string[]> {
  return distinct((await expandEach(entries, base, lookups, (entry) => notFound(option, entry, base))).flat())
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
  const onIncludePath = (entry: string) =>
    includeDirs.map((folder) => join(folder, entry)).find((path) => lookups.exists(path)) ??
    notFound('headers', entry, base)
  const groups = await expandEach(entries, base, lookups, onIncludePath)
  return { all: distinct(groups.flat()), leading: groups[0] ?? fail(noHeaders()) }
}
