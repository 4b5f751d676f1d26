// The root `prepare` script. npm runs it for `npm ci` in a checkout, where it has nothing to do. npm and Yarn 1 also
// run it for an install by git URL, where the whole repository must become one package. pnpm and later Yarns run
// `prepack` for that, after an `npm install` that looks like a checkout's own.
import { realpathSync } from 'node:fs'
import { resolve } from 'node:path'

const root = realpathSync(resolve(import.meta.dirname, '../..'))
const { npm_config_local_prefix: project, npm_command: command } = process.env
const isOwnCommand = project !== undefined && realpathSync(project) === root

if (!isOwnCommand && command !== 'exec') {
  const { tsImport } = await import('tsx/esm/api')
  await tsImport('./umbrella.ts', import.meta.url)
}
