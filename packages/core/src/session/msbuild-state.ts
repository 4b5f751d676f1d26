// What a run leaves in a project's obj folder, so that Bindloom.targets can skip the next one without starting Node.
// Where MSBuild reads a time otherwise than it is written here, the only cost is a run that was not needed.
import { type BigIntStats, lstatSync, readFileSync, rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { PACKAGE_ROOT, supportCode } from '../base/assets.js'
import { unique } from '../base/collections.js'
import { isFile, isInside, realPath } from '../base/disk.js'
import { searchedFolders } from '../config/headers.js'
import { projectLanguage } from '../config/project.js'
import { notInConfig } from '../diagnostics/config.js'
import { fail } from '../diagnostics/diagnostic.js'
import { writeFileAtomically } from '../output/atomic.js'
import { type Dependencies, findChanges } from './changes.js'
import type { LibraryResult, RunOptions } from './types.js'

/** From the year 1 to 1970, in .NET's units of 100 ns. */
const EPOCH_TICKS = 621355968000000000n
/** What .NET gives as the time of a folder that does not exist. */
const NO_FOLDER = 504911232000000000n

function statsOf(path: string): BigIntStats | undefined {
  try {
    return lstatSync(path, { bigint: true, throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

/** As `%(ModifiedTime)` has it, which is in local time. */
function fileTime(path: string): string {
  const stats = statsOf(path)
  if (!stats || stats.isDirectory()) return ''
  const milliseconds = Number(stats.mtimeNs / 1_000_000n)
  const local = new Date(milliseconds - new Date(milliseconds).getTimezoneOffset() * 60_000)
  const fraction = String((stats.mtimeNs / 100n) % 10_000_000n).padStart(7, '0')
  return `${local.toISOString().slice(0, 19).replace('T', ' ')}.${fraction}`
}

function folderTime(path: string): bigint {
  const stats = statsOf(path)
  return stats ? EPOCH_TICKS + stats.mtimeNs / 100n : NO_FOLDER
}

/** For watch.targets. The times make the compiler run again, and take each file's checksum anew. */
function lineDirectives(files: string[]): string {
  const functions = files
    .filter((file) => !/["\r\n]/.test(file))
    .map((file, index) => `# 1 @"${file}"\nlet file${index} () = System.GC.KeepAlive "${fileTime(file)}"\n`)
  return `module internal BindloomNativeCode\n${functions.join('')}`
}

export async function writeMsbuildState(
  { project, folder }: NonNullable<RunOptions['msbuild']>,
  libraries: LibraryResult[],
  dependencies: Dependencies,
  ok: boolean,
): Promise<void> {
  rmSync(join(folder, 'times.txt'), { force: true })
  if (libraries.length === 0) return
  const own = libraries.filter(
    ({ config }) => config.project && realPath(config.project) === realPath(project),
  )
  if (own.length === 0) fail(notInConfig(), { file: project })
  const extension = projectLanguage(project) === 'csharp' ? '.g.cs' : '.g.fs'
  const generated = own.flatMap(
    ({ config, report }) => report?.files.map((file) => resolve(config.root, file)) ?? [],
  )
  const read = unique(dependencies.read.map(({ path }) => path))
  const files = unique([
    ...read.flatMap((path) => [path, realPath(path)]),
    ...dependencies.missing.filter((path) => !/[*?]/.test(path)),
    ...generated,
    ...own.flatMap(({ native }) => native?.files ?? []),
    join(PACKAGE_ROOT, 'dist/worker.cjs'),
  ])
  const folders = unique((await Promise.all(dependencies.searches.map(searchedFolders))).flat().map(realPath))
  const times = [project, files.map(fileTime).join('|'), folders.map(folderTime).join('|')].join('|')
  // Times vouch for content only if they are taken before it is read.
  const isKnown =
    ok && !own.some(({ native }) => native?.untracked) && (await findChanges(dependencies)).length === 0
  const trees = own.flatMap(({ config }) => config.wiring?.tree ?? [])

  const isWatched = (path: string) => path !== project && trees.some((tree) => isInside(path, tree))
  const watched = read.filter(isWatched).sort()
  const texts = {
    'files.txt': files.join('\n'),
    'folders.txt': folders.join('\n'),
    ...(ok && { 'sources.txt': generated.filter((file) => file.endsWith(extension)).join('\n') }),
    'watched.txt': watched.join('\n'),
    ...(extension === '.g.cs'
      ? { 'Restart.cs': supportCode('msbuild/Restart.cs') }
      : { 'Restart.fs': lineDirectives(watched) }),
    'times.txt': isKnown ? times : '',
  }
  // `dotnet watch` takes a file that is written again for a changed one.
  for (const [name, text] of Object.entries(texts)) {
    const file = join(folder, name)
    if (!isFile(file) || readFileSync(file, 'utf8') !== text) writeFileAtomically(file, text)
  }
}
