// Builds with the same root and options share one session, and so one watcher and one libclang process.
// They do overlap: webpack applies a plugin to each compiler of a multi-compiler, and a restarting Vite
// starts the new server before it closes the old.
import { isDeepStrictEqual } from 'node:util'
import { createSession, type BindloomOptions, type RunResult, type Session } from '@bindloom/core'
import { createAnnouncer, type Log } from './announce.js'
import { problemsOf } from './problems.js'

export const PLUGIN_NAME = 'bindloom'

/** One library, several, or nothing to read `bindloom.config.*`. */
export type PluginOptions = BindloomOptions | BindloomOptions[] | undefined

/** One build's hold on a session. Everything but errors is printed for it: those are the bundler's to show. */
export interface Lease {
  refresh(): Promise<RunResult>
  /** Refreshes, and from then on tells `onChange` of each run that a change on disk causes. */
  refreshAndWatch(onChange: (result: RunResult) => void): Promise<RunResult>
  release(): Promise<void>
}

interface Holder {
  log: Log
  onChange?: (result: RunResult) => void
}

interface SharedSession {
  root: string
  options: PluginOptions
  session: Session
  holders: Set<Holder>
  announce: (result: RunResult, log: Log) => void
  watching?: Promise<void>
  latest?: RunResult
}

const open = new Set<SharedSession>()

function findOrOpen(options: PluginOptions, root: string): SharedSession {
  const found = [...open].find((each) => each.root === root && isDeepStrictEqual(each.options, options))
  if (found) return found
  const holders = new Set<Holder>()
  const session = createSession(options, { root, onProgress: (text) => [...holders][0]?.log.info(text) })
  const shared = { root, options, session, holders, announce: createAnnouncer() }
  open.add(shared)
  return shared
}

export function acquire(options: PluginOptions, root: string, log: Log): Lease {
  const shared = findOrOpen(options, root)
  const { session, holders, announce } = shared
  const holder: Holder = { log }
  holders.add(holder)

  async function refresh(): Promise<RunResult> {
    const result = await session.refresh()
    const previous = shared.latest
    shared.latest = result
    announce(result, log)
    // This run may have beaten the watcher to a change, which the other builds would then never hear of.
    if (previous && !isDeepStrictEqual(problemsOf(previous), problemsOf(result))) {
      for (const each of holders) if (each !== holder) each.onChange?.(result)
    }
    return result
  }

  function broadcast(result: RunResult): void {
    shared.latest = result
    for (const each of holders) {
      announce(result, each.log)
      each.onChange?.(result)
    }
  }

  return {
    refresh,
    async refreshAndWatch(onChange) {
      holder.onChange = onChange
      const result = await refresh()
      if (holders.has(holder)) await (shared.watching ??= session.watch(broadcast))
      // A save may have come while the watcher started.
      return shared.latest ?? result
    },
    async release() {
      if (!holders.delete(holder) || holders.size > 0) return
      open.delete(shared)
      await session.close()
    },
  }
}

/** The whole life of a lease in a build that does not watch. */
export async function generateOnce(options: PluginOptions, root: string, log: Log): Promise<RunResult> {
  const lease = acquire(options, root, log)
  try {
    return await lease.refresh()
  } finally {
    await lease.release()
  }
}
