// The package managers, each set up as docs/installing.md says.
import { join } from 'node:path'
import { run, scratch } from '../../harness/index.js'
import { OUTSIDE } from '../consumer.js'

export interface Manager {
  name: string
  /** The package that holds it, and its program there. npm is the machine's own. */
  from?: { spec: string; program: string }
  /** True if it cannot parse a `git+file:` URL. */
  needsHost?: boolean
  add: string[]
  /** What runs an installed command. */
  exec: string[]
  /** What a project needs before the install. `tarballs` maps each of our packages' names to its file. */
  settings(needs: { git?: string; tarballs: Record<string, string> }): {
    manifest?: object
    files?: Record<string, string>
  }
}

const pnpm = (version: string, program: string): Manager => ({
  name: `pnpm ${version}`,
  from: { spec: `pnpm@${version}`, program },
  add: ['add', '--save-dev'],
  exec: ['exec'],
  settings({ git, tarballs }) {
    const allowBuilds = { ...(git && { [`bindloom@${git}`]: true }), koffi: false, esbuild: false, nx: false }
    return { files: { 'pnpm-workspace.yaml': JSON.stringify({ allowBuilds, overrides: tarballs }) } }
  },
})

export const MANAGERS: Manager[] = [
  { name: 'npm', add: ['install', '--save-dev'], exec: ['exec', '--no', '--'], settings: () => ({}) },
  pnpm('10.34.10', 'bin/pnpm.cjs'),
  pnpm('12.30.1', 'bin/pnpm.mjs'),
  {
    name: 'Yarn 1.22.22',
    from: { spec: 'yarn@1.22.22', program: 'bin/yarn.js' },
    add: ['add', '--dev'],
    exec: ['exec', '--'],
    settings: ({ tarballs }) => ({ manifest: { resolutions: tarballs } }),
  },
  {
    name: 'Yarn 4.18.1',
    from: { spec: '@yarnpkg/cli-dist@4.18.1', program: 'bin/yarn.js' },
    add: ['add', '--dev'],
    needsHost: true,
    exec: ['run'],
    settings: ({ git, tarballs }) => ({
      manifest: { resolutions: tarballs },
      files: {
        'yarn.lock': '',
        '.yarnrc.yml': JSON.stringify({ approvedGitRepositories: git ? [git.replace(/#.*/, '')] : [] }),
      },
    }),
  },
]

/** Every manager asks only the registry that npm is configured with, and keeps its files in a scratch folder. */
export async function environment(): Promise<Record<string, string | undefined>> {
  const registry = (await run('npm', ['config', 'get', 'registry'], { cwd: scratch(), env: OUTSIDE })).trim()
  const home = scratch()
  return {
    ...OUTSIDE,
    // Under CI, Yarn would refuse to write a lockfile.
    CI: undefined,
    npm_config_prefer_offline: 'true',
    npm_config_registry: registry,
    npm_config_update_notifier: 'false',
    pnpm_config_registry: registry,
    pnpm_config_update_notifier: 'false',
    XDG_DATA_HOME: home,
    XDG_CACHE_HOME: home,
    XDG_STATE_HOME: home,
  }
}

/** Yarn 1 and later Yarns read the same prefix, and the later ones refuse a variable that they do not know. */
export function yarnEnvironment({ name }: Manager, registry = ''): Record<string, string> {
  return name.startsWith('Yarn 1.')
    ? { YARN_REGISTRY: registry, YARN_DISABLE_SELF_UPDATE_CHECK: 'true' }
    : { YARN_NPM_REGISTRY_SERVER: registry, YARN_ENABLE_TELEMETRY: 'false' }
}

/** Installs the manager, and returns the words that start it. */
export async function obtain({ from }: Manager): Promise<[string, ...string[]]> {
  if (!from) return ['npm']
  const cwd = scratch({ 'package.json': '{}' })
  await run('npm', ['install', '--prefer-offline', '--ignore-scripts', from.spec], { cwd, env: OUTSIDE })
  return [process.execPath, join(cwd, 'node_modules', from.spec.replace(/@[^@]*$/, ''), from.program)]
}
