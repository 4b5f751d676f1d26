import type { RunResult } from '@bindloom/core'
import type { Plugin as RolldownPlugin } from 'rolldown'
import type { Plugin } from 'rollup'
import { describe, type Log } from '../shared/announce.js'
import { acquire, generateOnce, type Lease, type PluginOptions } from '../shared/lease.js'
import { locatedError, type LocatedError } from '../shared/problems.js'

export interface Terminal extends Log {
  error(text: string): void
}

/** What the plugin contexts of Rollup, Rolldown and Vite have in common. */
interface BuildContext {
  meta: { watchMode: boolean }
  warn(text: string): void
  error(error: LocatedError): never
}

export interface Build {
  start(context: BuildContext, root: string, terminal: Terminal): Promise<void>
  stopWatching(): Promise<void>
}

export function printErrors(result: RunResult, terminal: Terminal): void {
  for (const text of describe(result).errors) terminal.error(text)
}

/** The life of a Rollup build, which Rolldown and `vite build` share. */
export function createBuild(options: PluginOptions): Build {
  let lease: Lease | undefined
  return {
    async start(context, root, terminal) {
      if (context.meta.watchMode) {
        // A thrown error would stay until a module changed. Each build clears the screen, so print again.
        const print = (result: RunResult): void => printErrors(result, terminal)
        lease ??= acquire(options, root, terminal)
        print(await lease.refreshAndWatch(print))
        return
      }
      const log = { info: terminal.info, warn: (text: string) => context.warn(text) }
      const error = locatedError(await generateOnce(options, root, log))
      if (error) context.error(error)
    },
    async stopWatching() {
      const held = lease
      lease = undefined
      await held?.release()
    },
  }
}

/** Rollup holds back `this.warn` until a build ends, and a header changes between builds. */
function terminalOf(context: Pick<Log, 'info'>): Terminal {
  return { info: (text) => context.info(text), warn: console.warn, error: console.error }
}

export function rollupHooks(options: PluginOptions): Partial<Plugin> {
  const build = createBuild(options)
  return {
    buildStart() {
      return build.start(this, process.cwd(), terminalOf(this))
    },
    // Not `closeBundle`, which follows every rebuild.
    closeWatcher: build.stopWatching,
  }
}

export function rolldownHooks(options: PluginOptions): Partial<RolldownPlugin> {
  const build = createBuild(options)
  return {
    buildStart({ cwd }) {
      return build.start(this, cwd, terminalOf(this))
    },
    closeWatcher: build.stopWatching,
  }
}
