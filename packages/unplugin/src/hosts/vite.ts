import type { RunResult } from '@bindloom/core'
import type { Logger, Plugin, WebSocketServer } from 'vite'
import { acquire, PLUGIN_NAME, type Lease, type PluginOptions } from '../shared/lease.js'
import { createBuild, printErrors, type Terminal } from './rollup.js'
import { createOverlay } from './vite-overlay.js'

function terminalOf(logger: Logger): Terminal {
  return {
    info: (text) => logger.info(`[${PLUGIN_NAME}] ${text}`),
    warn: (text) => logger.warn(text),
    error: (text) => logger.error(text),
  }
}

export function viteHooks(options: PluginOptions): Partial<Plugin> {
  const build = createBuild(options)
  // By environment, because an inline plugin serves both the old and the new server during a restart.
  const sockets = new WeakMap<object, WebSocketServer>()
  const leases = new WeakMap<object, Lease>()

  return {
    configureServer(server) {
      sockets.set(server.environments.client, server.ws)
    },
    async buildStart() {
      const { environment } = this
      const { root, logger, command } = environment.getTopLevelConfig()
      const terminal = terminalOf(logger)
      if (command === 'build') return build.start(this, root, terminal)

      const socket = sockets.get(environment)
      if (!socket) return
      const updateOverlay = createOverlay(socket)
      const show = (result: RunResult): void => {
        printErrors(result, terminal)
        updateOverlay(result)
      }
      const lease = acquire(options, root, terminal)
      leases.set(environment, lease)
      // `vitest run` serves without watching.
      show(await (this.meta.watchMode ? lease.refreshAndWatch(show) : lease.refresh()))
    },
    async closeBundle() {
      await leases.get(this.environment)?.release()
    },
    closeWatcher: build.stopWatching,
  }
}
