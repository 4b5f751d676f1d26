// Notices when a run's dependencies change. An event is only a reason to look: content decides, so lost,
// doubled and self-caused events do no harm.
import { basename, dirname, join, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { isDeepStrictEqual } from 'node:util'
import { type FSWatcher, watch } from 'chokidar'
import { stampOf, statOf } from '../base/disk.js'
import { createPacer } from '../base/pacer.js'
import { type Dependencies, findChanges } from './changes.js'
import { planWatch, type WatchPlan } from './watch-plan.js'

/** Lets the writes of one save finish. */
const SETTLE = 5
/** A file that is empty or gone is most often in the middle of being saved. */
const SETTLE_INCOMPLETE = 100
/** For what raises no event: a renamed parent folder, a redirected link, a network share. */
const POLL = 2000
/** A shorter run is left to finish, because stopping it costs a new process. */
const LONG_RUN = 2000

export interface WatchHost {
  /** Runs the task when no generation is running. */
  inTurn(task: () => Promise<void>): Promise<void>
  onChange(): Promise<void>
}

async function stampsOf(paths: string[]): Promise<string> {
  const pause = createPacer()
  const stamps: string[] = []
  for (const path of paths) {
    stamps.push(stampOf(path))
    await pause()
  }
  return stamps.join()
}

const filesOf = ({ read, missing }: Dependencies) => [...read.map(({ path }) => path), ...missing]

export class Watcher {
  #dependencies: Dependencies = { read: [], missing: [], searches: [] }
  #plan: WatchPlan = { folders: new Map(), paths: new Set(), searched: new Set() }
  #events: FSWatcher | undefined
  #stopWaiting: (() => void) | undefined
  #lookPending = false
  #closed = false
  #stamps = ''
  #lastChanges = ''
  readonly #poll = setInterval(() => void this.#pollStamps(), POLL)

  constructor(readonly host: WatchHost) {}

  /** Also looks once, for a save that came during the run or before the folders were watched. */
  async follow(dependencies: Dependencies): Promise<void> {
    this.#dependencies = dependencies
    await this.#watchFolders()
    this.#lookSoon()
  }

  /**
   * Tells of a save during a long run, so that mending a header on which libclang hangs need not wait for the
   * time limit. Returns the function to call when the run is over.
   */
  async guardRun(onSave: () => void): Promise<() => void> {
    const files = filesOf(this.#dependencies)
    const before = await stampsOf(files)
    let isRunning = true
    const timer = setInterval(async () => {
      if ((await stampsOf(files)) !== before && isRunning) onSave()
    }, LONG_RUN)
    return () => {
      isRunning = false
      clearInterval(timer)
    }
  }

  async close(): Promise<void> {
    this.#closed = true
    clearInterval(this.#poll)
    this.#stopWaiting?.()
    await this.#events?.close()
  }

  /** Returns whether the set of folders changed. */
  async #watchFolders(): Promise<boolean> {
    const before = this.#plan.folders
    this.#plan = await planWatch(this.#dependencies)
    const { folders } = this.#plan
    if (isDeepStrictEqual(before, folders)) return false
    await this.#events?.close()
    if (this.#closed || folders.size === 0) return false

    const events = watch([...folders.keys()], {
      depth: 0,
      ignoreInitial: true,
      ignorePermissionErrors: true,
      ignored: (path) => !folders.has(resolve(path)),
    })
    this.#events = events
    // Raw events come at once, where chokidar's own are throttled for 50 ms.
    events.on('raw', (event, name, details) => {
      const { watchedPath = '' } = details as { watchedPath?: string }
      if (!name || this.#matters(event, resolve(watchedPath, name))) this.#lookSoon()
    })
    // With no watches left to be had, polling carries on alone.
    events.on('error', () => this.#stopWaiting?.())
    await new Promise<void>((ready) => events.once('ready', (this.#stopWaiting = ready)))
    return true
  }

  #matters(event: string, path: string): boolean {
    const { paths, searched } = this.#plan
    const folder = dirname(path)
    // A watched folder reports its own removal under its own name.
    const isFolderItself = path === join(folder, basename(folder))
    return paths.has(path) || isFolderItself || (event === 'rename' && searched.has(folder))
  }

  #currentStamps(): Promise<string> {
    const folders = this.#dependencies.searches.map(({ folder }) => folder)
    return stampsOf([...filesOf(this.#dependencies), ...folders, ...this.#plan.searched])
  }

  async #pollStamps(): Promise<void> {
    if ((await this.#currentStamps()) !== this.#stamps) this.#lookSoon()
  }

  #lookSoon(): void {
    if (this.#lookPending || this.#closed) return
    this.#lookPending = true
    setTimeout(() => void this.host.inTurn(() => this.#look()), SETTLE)
  }

  async #look(): Promise<void> {
    this.#lookPending = false
    if (this.#closed) return
    // Stamps vouch for content only if they are taken before it is read.
    this.#stamps = await this.#currentStamps()
    let changed = await findChanges(this.#dependencies)
    const isIncomplete = () => changed.some((path) => !statOf(path)?.size)
    if (isIncomplete()) {
      for (let waited = 0; waited < SETTLE_INCOMPLETE && isIncomplete(); waited += SETTLE) await sleep(SETTLE)
      changed = await findChanges(this.#dependencies)
    }
    // A file that differs but was not touched since the last run, such as an unreadable one, must not cause a loop.
    const changes = changed.map((path) => path + stampOf(path)).join()
    const isNew = changes !== '' && changes !== this.#lastChanges
    this.#lastChanges = changes
    if (this.#closed) return
    if (isNew) await this.host.onChange()
    else if (await this.#watchFolders()) this.#lookSoon()
  }
}
