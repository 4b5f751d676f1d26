// The Nx plugin.
import type { CreateNodesV2 } from 'nx/src/devkit-exports'
import type { PluginOptions } from './graph/options.js'

export { createDependencies } from './graph/dependencies.js'
export type { PluginOptions }

export const name = '@bindloom/nx'

export const createNodes: CreateNodesV2<PluginOptions> = [
  '**/bindloom.config.{ts,mjs,js,json}',
  // Nx loads this module with require(), under which Yarn's Plug'n'Play resolves no import of a package.
  async (files, options, { workspaceRoot }) =>
    (await import('./graph/nodes.js')).nodesOf(files, options, workspaceRoot),
]

/** The same, under the name that earlier versions of Nx look for. */
export const createNodesV2: CreateNodesV2<PluginOptions> = createNodes
