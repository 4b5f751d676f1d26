// A project outside the checkout that uses an installed Bindloom as a newcomer would.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { REPOSITORY, run, scratch } from '../harness/index.js'

export const BUNDLERS = ['vite', 'rollup', 'rolldown', 'webpack', 'rspack', 'esbuild'] as const
export type Bundler = (typeof BUNDLERS)[number]

const COMMANDS: Record<Bundler, string[]> = {
  vite: ['node_modules/.bin/vite', 'build', '--config'],
  rollup: ['node_modules/.bin/rollup', '--config'],
  webpack: ['node_modules/.bin/webpack', '--config'],
  rolldown: ['node_modules/.bin/rolldown', '--config'],
  rspack: ['node_modules/.bin/rspack', '--config'],
  esbuild: ['node'],
}

const SETTINGS: Record<Bundler, string> = {
  vite: "build: { lib: { entry: 'main.js', formats: ['es'], fileName: 'main' } }",
  rollup: "input: 'main.js', output: { dir: 'dist' }",
  webpack: "mode: 'none', entry: './main.js'",
  rolldown: "input: 'main.js', output: { dir: 'dist' }",
  rspack: "mode: 'none', entry: './main.js'",
  esbuild: "entryPoints: ['main.js'], outdir: 'dist'",
}

const PLUGIN_TYPES: Partial<Record<Bundler, string>> = {
  webpack: 'WebpackPluginInstance',
  rspack: 'RspackPluginInstance',
}

const packageOf = (bundler: Bundler): string => (bundler === 'rspack' ? '@rspack/core' : bundler)

/** The version that the checkout has. */
export function pinned(name: string): string {
  const manifest = readFileSync(join(REPOSITORY, 'node_modules', name, 'package.json'), 'utf8')
  return `${name}@${(JSON.parse(manifest) as { version: string }).version}`
}

/** `npm run` hands its own settings down, and they would point npm back at the checkout. */
export const OUTSIDE = {
  npm_config_local_prefix: undefined,
  npm_config_workspace: undefined,
  NODE_ENV: undefined,
}

function configs(bundler: Bundler, specifier: string): [string, string][] {
  const config = (out: string): string =>
    `{ ${SETTINGS[bundler]}, plugins: [bindloom({ headers: 'tally.h', lang: 'csharp', out: '${out}' })] }`
  const [esm, cjs] =
    bundler === 'esbuild'
      ? ["await (await import('esbuild')).build", "require('esbuild').build"]
      : ['export default ', 'module.exports = ']
  return [
    [`${bundler}.mjs`, `import bindloom from '${specifier}'\n${esm}(${config(`${bundler}-mjs`)})\n`],
    [`${bundler}.cjs`, `const bindloom = require('${specifier}')\n${cjs}(${config(`${bundler}-cjs`)})\n`],
  ]
}

/** Each plugin must have its bundler's type, and options that are checked: `any` would pass neither line. */
function typeTest(bundler: Bundler, specifier: string): [string, string][] {
  const type = PLUGIN_TYPES[bundler] ?? 'Plugin'
  const body = `import type { ${type} } from '${packageOf(bundler)}' with { 'resolution-mode': 'import' }
export const plugin: ${type} = bindloom({ headers: 'tally.h' })
// @ts-expect-error
bindloom({ headers: 1 })
// @ts-expect-error
export const wrong: number = bindloom()
`
  return [
    [`types/${bundler}.mts`, `import bindloom from '${specifier}'\n${body}`],
    [`types/${bundler}.cts`, `import bindloom = require('${specifier}')\n${body}`],
  ]
}

/** Installs `specs` and the bundlers, at the versions that the checkout has, into a new project. */
export async function createConsumer(
  specs: string[],
  specifier: (bundler: Bundler) => string,
): Promise<string> {
  const files = BUNDLERS.flatMap((each) => [
    ...configs(each, specifier(each)),
    ...typeTest(each, specifier(each)),
  ])
  const folder = scratch({
    'package.json': '{ "name": "consumer", "private": true }',
    'main.js': "console.log('bundled')\n",
    // The include needs the portable headers to have been shipped.
    'tally.h': '#include <stddef.h>\nsize_t tally(const char *text);\n',
    ...Object.fromEntries(files),
  })
  const tools = [...BUNDLERS.map(packageOf), 'webpack-cli', '@rspack/cli', '@types/node'].map(pinned)
  const flags = ['--save-dev', '--prefer-offline', '--no-audit', '--no-fund', '--engine-strict']
  await run('npm', ['install', ...flags, ...specs, ...tools], { cwd: folder, env: OUTSIDE })
  return folder
}

export function readBindings(out: string): string {
  return readdirSync(out)
    .filter((name) => name.endsWith('.g.cs'))
    .map((name) => readFileSync(join(out, name), 'utf8'))
    .join('')
}

/** Builds, and returns the generated C#. */
export async function bundle(folder: string, bundler: Bundler, format: 'mjs' | 'cjs'): Promise<string> {
  const [command = '', ...args] = COMMANDS[bundler]
  await run(command, [...args, `${bundler}.${format}`], { cwd: folder, env: OUTSIDE })
  return readBindings(join(folder, `${bundler}-${format}`))
}

export async function generateWithCommand(folder: string): Promise<string> {
  const args = ['generate', 'tally.h', '--lang', 'csharp', '--out', 'cli']
  await run('node_modules/.bin/bindloom', args, { cwd: folder })
  return readBindings(join(folder, 'cli'))
}

/** Type-checks the uses of each plugin, and returns the files that the compiler read. */
export async function checkTypes(folder: string): Promise<string> {
  const tsc = join(REPOSITORY, 'node_modules/typescript/bin/tsc')
  const files = readdirSync(join(folder, 'types')).map((name) => `types/${name}`)
  const flags = [
    '--noEmit',
    '--strict',
    '--skipLibCheck',
    '--listFiles',
    '--module',
    'node16',
    '--lib',
    'es2023',
  ]
  return run(process.execPath, [tsc, ...flags, ...files], { cwd: folder })
}
