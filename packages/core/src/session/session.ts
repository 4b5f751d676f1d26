// Generating once, or again whenever something changes.
import type { BindingConfig } from '../config/binding-config.js'
import type { BindloomOptions } from '../config/documented-options.js'
import type { NativeBuild } from '../config/native-build.js'
import type { Dependencies } from './changes.js'
import type { Footprint } from './footprint.js'
import { Runner } from './runner.js'
import type { RunOptions, RunResult, Session } from './types.js'
import type { Watcher } from './watcher.js'

type Options = BindloomOptions | BindloomOptions[]

/** A watcher that lasts this long gets its process before the first save, even if the cache has served so far. */
const WARM_UP_DELAY = 1000

/** Without `options`, the session reads the config file. */
export function createSession(options?: Options, run: RunOptions = {}): Session {
  const runner = new Runner(options, run)
  let queue: Promise<unknown> = Promise.resolve()
  let dependencies: Dependencies | undefined
  let watcher: Watcher | undefined
  let watching: Promise<void> | undefined
  let closed = false

  function inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = queue.then(task)
    queue = result.catch(() => {})
    return result
  }

  async function runAndFollow(): Promise<RunResult> {
    let isOutdated = false
    const stopGuarding = await watcher?.guardRun(() => {
      isOutdated = true
      void runner.interrupt()
    })
    const outcome = await runner.run()
    stopGuarding?.()
    if (isOutdated && !closed) return runAndFollow()
    dependencies = outcome.dependencies
    await watcher?.follow(dependencies)
    return outcome.result
  }

  async function startWatching(onResult: (result: RunResult) => void): Promise<void> {
    const { Watcher } = await import('./watcher.js')
    if (closed) return
    const runAndTell = async () => {
      const result = await runAndFollow()
      if (!closed) onResult(result)
    }
    watcher = new Watcher({ inTurn, onChange: runAndTell })
    setTimeout(() => void runner.warmUp(), WARM_UP_DELAY).unref()
    await (dependencies ? watcher.follow(dependencies) : runAndTell())
  }

  return {
    refresh: () => inTurn(runAndFollow),
    watch: (onResult) => (watching ??= inTurn(() => startWatching(onResult))),
    async close() {
      closed = true
      await Promise.all([watcher?.close(), runner.close()])
    },
  }
}

/** Generates once. Bad input gives a result with errors, never a rejection. */
export async function generate(options?: Options, run?: RunOptions): Promise<RunResult> {
  const session = createSession(options, run)
  try {
    return await session.refresh()
  } finally {
    await session.close()
  }
}

/** The options of each library, with defaults applied. Throws `BindloomError` if they are wrong. */
export async function resolveConfigs(
  options?: Options,
  run: RunOptions = {},
): Promise<(BindingConfig & { libclang?: string; native?: NativeBuild })[]> {
  return (await new Runner(options, run).resolveLibraries()).map(({ config, libclang, native }) => ({
    ...config,
    libclang,
    native,
  }))
}

/** What generating from a config file, given by its absolute path, reads and writes. Bad input never rejects. */
export async function footprintOf(configFile: string): Promise<Footprint> {
  return (await import('./footprint.js')).traceFootprint(configFile)
}

/** The major version of a libclang, which is loaded in a process of its own. Throws `BindloomError` if it cannot be. */
export async function probeLibclang(path: string): Promise<number> {
  const { LibclangProcess } = await import('./child.js')
  const child = new LibclangProcess()
  try {
    return await child.probe(path)
  } finally {
    await child.stop()
  }
}
