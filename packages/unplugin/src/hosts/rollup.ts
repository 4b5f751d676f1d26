import type { RunResult } from '@bindloom/core'
import type { Plugin } from 'rollup'
import { describe, type Log } from '../shared/announce.js'
import { acquire, generateOnce, type Lease, type PluginOptions } from '../shared/lease.js'
import { locatedError, type LocatedError } from '../shared/problems.js'

export interface Terminal extends Log {
  error(text: string): void
}

/** What Rollup's and Vite's plugin contexts have in common. */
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

/** The life of a Rollup build, which `vite build` shares. */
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

export function rollupHooks(options: PluginOptions): Partial<Plugin> {
  const build = createBuild(options)
  return {
    buildStart() {
      // Rollup holds back `this.warn` until a build ends, and a header changes between builds.
      const terminal = { info: (text: string) => this.info(text), warn: console.warn, error: console.error }
      return build.start(this, process.cwd(), terminal)
    },
    // Not `closeBundle`, which follows every rebuild.
    closeWatcher: build.stopWatching,
  }
}
