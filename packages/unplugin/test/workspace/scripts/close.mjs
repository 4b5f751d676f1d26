// Starts the named watcher through its API and closes it after the first build. Node must then end by itself.
import { join } from 'node:path'

process.chdir(join(import.meta.dirname, '../project'))

async function closeAfterBuild(watcher) {
  await new Promise((resolve) => watcher.on('event', ({ code }) => code === 'END' && resolve()))
  await watcher.close()
}

async function likeRollup(name) {
  const { default: config } = await import(`../project/${name}.config.mjs`)
  await closeAfterBuild((await import(name)).watch(config))
}

async function likeWebpack(name, createCompiler) {
  const { default: config } = await import(`../project/${name}.config.cjs`)
  const watching = createCompiler(config).watch({}, () => watching.close(() => {}))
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
  rollup: () => likeRollup('rollup'),
  rolldown: () => likeRollup('rolldown'),
  webpack: async () => likeWebpack('webpack', (await import('webpack')).default),
  rspack: async () => likeWebpack('rspack', (await import('@rspack/core')).rspack),
  async esbuild() {
    const { default: config } = await import('../project/esbuild.config.mjs')
    const context = await (await import('esbuild')).context(config)
    await context.rebuild()
    await context.dispose()
  },
}

await watchers[process.argv[2]]()
