// The root `prepare` script. npm runs it for `npm ci` in a checkout, where it has nothing to do, and for an
// install by git URL, where the whole repository must become one package.
import { realpathSync } from 'node:fs'
import { resolve } from 'node:path'

const root = realpathSync(resolve(import.meta.dirname, '../..'))
const { npm_config_local_prefix: project, npm_command: command } = process.env
const isOwnInstall = project !== undefined && realpathSync(project) === root && command !== 'pack'

if (!isOwnInstall && command !== 'exec') {
  const { tsImport } = await import('tsx/esm/api')
  await tsImport('./umbrella.ts', import.meta.url)
}
