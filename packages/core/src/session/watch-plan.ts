// Which folders to watch for a run's dependencies. Folders, because a watch on a file is lost when an editor replaces it.
import { basename, dirname, join } from 'node:path'
import { ancestry, isFolder, realPath, statOf } from '../base/disk.js'
import { createPacer } from '../base/pacer.js'
import { searchedFolders } from '../config/headers.js'
import type { Dependencies } from './changes.js'

export interface WatchPlan {
  /** Each folder to watch, without links in its path, and an identity that changes if it is created anew. */
  folders: Map<string, string>
  /** The entries of those folders that matter. */
  paths: Set<string>
  /** The folders in which any new entry matters. */
  searched: Set<string>
}

export async function planWatch({ read, missing, searches }: Dependencies): Promise<WatchPlan> {
  const plan: WatchPlan = { folders: new Map(), paths: new Set(), searched: new Set() }
  const pause = createPacer()
  const realFolders = new Map<string, string | undefined>()

  function watchFolder(folder: string): string | undefined {
    if (!realFolders.has(folder)) {
      const stats = statOf(folder)
      const real = stats?.isDirectory() ? realPath(folder) : undefined
      if (real) plan.folders.set(real, `${stats?.ino}:${stats?.birthtimeMs}`)
      realFolders.set(folder, real)
    }
    return realFolders.get(folder)
  }

  /** Many missing paths share the nearest folder that exists. */
  function watchEntry(path: string): void {
    const entry = ancestry(path).find((each) => watchFolder(dirname(each)))
    if (entry) plan.paths.add(join(realFolders.get(dirname(entry)) ?? '', basename(entry)))
  }

  for (const path of [...read.flatMap(({ path }) => [path, realPath(path)]), ...missing]) {
    watchEntry(path)
    await pause()
  }
  for (const search of searches) {
    if (!isFolder(search.folder)) watchEntry(search.folder)
    for (const folder of await searchedFolders(search)) {
      const real = watchFolder(folder)
      if (real) plan.searched.add(real)
      await pause()
    }
  }
  return plan
}
