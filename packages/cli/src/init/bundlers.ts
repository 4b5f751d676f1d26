import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { readText } from '../shell/files.js'
import { nearestManifest } from '../shell/manifest.js'

// Vite comes first, because its projects often depend on Rollup, Rolldown or esbuild as well. Rspack's
// often keep webpack, for a loader.
const BUNDLERS = ['vite', 'rspack', 'webpack', 'rolldown', 'rollup', 'esbuild'] as const

const packageOf = (name: string) => (name === 'rspack' ? '@rspack/core' : name)

export interface Bundler {
  name: (typeof BUNDLERS)[number]
  /** Its config file, if one was found. */
  config?: string
  /** True when that file already loads the plugin. */
  hasPlugin: boolean
  /** What to add to it. */
  lines: string[]
}

export function findBundler(root: string): Bundler | undefined {
  const files = readdirSync(root).sort()
  const configOf = (name: string) =>
    files.find((file) => new RegExp(`^${name}(\\.config)?\\.[cm]?[jt]s$`).test(file))
  const manifest = nearestManifest(root)
  const dependencies = { ...manifest?.dependencies, ...manifest?.devDependencies }
  const name = BUNDLERS.find(configOf) ?? BUNDLERS.find((each) => packageOf(each) in dependencies)
  if (!name) return undefined
  const config = configOf(name)
  const source = (config && readText(join(root, config))) ?? ''
  // An install from git is one package, with the plugins as its subpaths.
  const plugin = `${'bindloom' in dependencies ? '' : '@'}bindloom/${name}`
  const load = /\bmodule\.exports\b|\bconst .*= require\(/.test(source) && !/^import\s/m.test(source)
  return {
    name,
    config,
    hasPlugin: source.includes(plugin),
    lines: [
      load ? `const bindloom = require('${plugin}')` : `import bindloom from '${plugin}'`,
      'plugins: [bindloom()]',
    ],
  }
}
