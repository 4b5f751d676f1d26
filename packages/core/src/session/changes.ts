// Whether the disk is still as a run saw it.
import type { Inputs } from '../base/files.js'
import { findMatches } from '../config/headers.js'
import type { Search } from '../config/lookups.js'
import { changedInputs } from '../output/freshness.js'

/** Everything on disk that a run's result follows from. */
export interface Dependencies extends Inputs {
  searches: Search[]
}

export async function findChanges(dependencies: Dependencies): Promise<string[]> {
  const changed: string[] = []
  for await (const path of changedInputs(dependencies)) changed.push(path)
  for (const search of dependencies.searches) {
    const [before, now] = [new Set(search.matches), new Set(await findMatches(search))]
    changed.push(...[...before, ...now].filter((path) => before.has(path) !== now.has(path)))
  }
  return changed
}
