// Every way to run Bindloom, as a user types it.
import { join } from 'node:path'
import { CLI, REPOSITORY } from '../../../../tools/harness/index.js'
import type { Command } from './workspace.js'

export interface Host {
  name: string
  /** Absent for the dev server. */
  once?: Command
  watch: Command
  /** Printed when a build has succeeded. Absent where nothing is bundled. */
  built?: RegExp
  /** How a failed build names line 6, column 12 of the header. */
  position: string
  /** How the watcher names it, if not as a compiler does. */
  watchPosition?: string
  /** Whether a header error fails a watching build, which must then be built again. */
  failsWhileWatching?: boolean
}

const bin = (path: string) => join(REPOSITORY, 'node_modules', path)

function commands(args: string[], cwd?: string) {
  return { once: { args, cwd }, watch: { args: [...args, '--watch'], cwd } }
}

export const VITE_DEV: Host = {
  name: 'vite',
  watch: { args: [bin('vite/bin/vite.js'), 'project'] },
  position: 'native/api.h:6:12',
}

export const BUNDLERS: Host[] = [
  VITE_DEV,
  {
    name: 'vite build',
    ...commands([bin('vite/bin/vite.js'), 'build', 'project']),
    built: /built in \d/,
    position: 'native/api.h:6:12',
  },
  {
    name: 'rollup',
    ...commands([bin('rollup/dist/bin/rollup'), '--config'], 'project'),
    built: /created dist/,
    position: 'native/api.h (6:12)',
  },
  {
    name: 'rolldown',
    ...commands([bin('rolldown/bin/cli.mjs'), '--config', 'project/rolldown.config.mjs']),
    built: /Finished in|Rebuilt/,
    position: 'native/api.h:6:12',
  },
  ...Object.entries({ webpack: 'webpack/bin/webpack.js', rspack: '@rspack/cli/bin/rspack.js' }).map(
    ([name, program]) => ({
      name,
      ...commands([bin(program), '--config', `project/${name}.config.cjs`]),
      built: /compiled successfully/,
      position: 'ERROR in native/api.h:6:12',
      watchPosition: 'ERROR in native/api.h:6:12',
      failsWhileWatching: true,
    }),
  ),
  {
    name: 'esbuild',
    ...commands(['scripts/esbuild.mjs']),
    built: /build finished|Done in/,
    // esbuild counts columns from 0.
    position: 'native/api.h:6:11:',
    watchPosition: 'native/api.h:6:11:',
    failsWhileWatching: true,
  },
]

/** It reads its options from bindloom.config.json. */
export const COMMAND_LINE: Host = {
  name: 'bindloom generate',
  ...commands([CLI, 'generate'], 'project'),
  position: 'native/api.h:6:12',
}
