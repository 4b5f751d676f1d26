// The one plugin. unplugin's universal hooks cannot watch files that no module imports, so each bundler gets
// its own hooks, which only start the core, stop it and print.
import { createUnplugin, type UnpluginInstance } from 'unplugin'
import { setUpEsbuild } from './hosts/esbuild.js'
import { rolldownHooks, rollupHooks } from './hosts/rollup.js'
import { viteHooks } from './hosts/vite.js'
import { applyToWebpack } from './hosts/webpack.js'
import { PLUGIN_NAME, type PluginOptions } from './shared/lease.js'

export type { PluginOptions }

export const unplugin: Pick<
  UnpluginInstance<PluginOptions, false>,
  'vite' | 'rollup' | 'rolldown' | 'webpack' | 'rspack' | 'esbuild'
> = createUnplugin<PluginOptions, false>((options) => ({
  name: PLUGIN_NAME,
  vite: viteHooks(options),
  rollup: rollupHooks(options),
  rolldown: rolldownHooks(options),
  webpack: (compiler) => applyToWebpack(compiler, options),
  rspack: (compiler) => applyToWebpack(compiler, options),
  esbuild: { setup: (build) => setUpEsbuild(build, options) },
}))
