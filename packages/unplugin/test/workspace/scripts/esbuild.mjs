import { build, context } from 'esbuild'
import config from '../project/esbuild.config.mjs'

if (process.argv.includes('--watch')) {
  const watcher = await context(config)
  await watcher.watch()
  // esbuild's service process can outlive a killed parent.
  process.once('SIGTERM', () => watcher.dispose())
} else {
  await build(config).catch(() => (process.exitCode = 1))
}
