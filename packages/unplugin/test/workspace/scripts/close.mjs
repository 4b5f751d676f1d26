// Starts the named watcher through its API and closes it after the first build. Node must then end by itself.
import { join } from 'node:path'

process.chdir(join(import.meta.dirname, '../project'))

async function closeAfterBuild(watcher) {
  await new Promise((resolve) => watcher.on('event', ({ code }) => code === 'END' && resolve()))
  await watcher.close()
}

const watchers = {
  async vite() {
    const server = await (await import('vite')).createServer()
    await server.listen()
    await server.close()
  },
  async 'vite build'() {
    await closeAfterBuild(await (await import('vite')).build({ build: { watch: {} } }))
  },
  async rollup() {
    const { default: config } = await import('../project/rollup.config.mjs')
    await closeAfterBuild((await import('rollup')).watch(config))
  },
  async webpack() {
    const { default: config } = await import('../project/webpack.config.cjs')
    const watching = (await import('webpack')).default(config).watch({}, () => watching.close(() => {}))
  },
  async rolldown() {
    const { default: config } = await import('../project/rolldown.config.mjs')
    await closeAfterBuild((await import('rolldown')).watch(config))
  },
  async rspack() {
    const { default: config } = await import('../project/rspack.config.cjs')
    const watching = (await import('@rspack/core')).rspack(config).watch({}, () => watching.close(() => {}))
  },
  async esbuild() {
    const { default: config } = await import('../project/esbuild.config.mjs')
    const context = await (await import('esbuild')).context(config)
    await context.rebuild()
    await context.dispose()
  },
}

await watchers[process.argv[2]]()
