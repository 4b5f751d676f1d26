// A real Nx workspace in a temporary folder, run by the repository's own nx.
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { hostRid } from '@bindloom/core'
import { attempt, REPOSITORY, run, scratch, writeFiles } from '../../../tools/harness/index.js'
import { NX_ALONE, NX_JSON } from '../../../tools/packaging/nx.js'

const MODULES = join(REPOSITORY, 'node_modules')

export const config = (options: object) =>
  JSON.stringify({ out: 'Generated', targets: hostRid(), cache: '.cache', ...options })

/** Names are relative to the workspace, and `..` is a scratch folder too. */
export function createWorkspace(files: Record<string, string>, options?: object) {
  const root = join(scratch(), 'workspace')
  writeFiles(root, {
    'nx.json': JSON.stringify({ ...NX_JSON, plugins: [{ plugin: '@bindloom/nx', options }] }),
    'package.json': '{ "name": "workspace", "version": "1.0.0" }',
    '.gitignore': 'node_modules\n.nx\n.cache\nGenerated\nartifacts\nbuilt\n',
    ...files,
  })
  mkdirSync(join(root, 'node_modules'))
  for (const name of ['@bindloom', 'nx'])
    symlinkSync(join(MODULES, name), join(root, 'node_modules', name), 'junction')

  const program = join(MODULES, 'nx/dist/bin/nx.js')
  const settings = (env = {}) => ({
    cwd: root,
    // A process for each plugin is half of a run's time.
    env: {
      ...NX_ALONE,
      NX_ISOLATE_PLUGINS: 'false',
      PATH: join(MODULES, '.bin') + delimiter + process.env.PATH,
      ...env,
    },
  })
  const json = async (...args: string[]) =>
    JSON.parse(await run(process.execPath, [program, ...args, '--json'], settings()))

  return {
    root,
    json,
    write: (more: Record<string, string>) => writeFiles(root, more),
    read: (name: string) => readFileSync(join(root, name), 'utf8'),
    affected: async (file: string) =>
      (await json('show', 'projects', '--affected', `--files=${file}`)).sort(),

    /** Runs the targets wherever they exist, and tells what became of each task. */
    async run(targets: string, env?: Record<string, string>) {
      const args = [program, 'run-many', '--output-style=static', '-t', ...targets.split(' ')]
      const { stdout, stderr } = await attempt(process.execPath, args, settings(env))
      const output = stdout + stderr
      const tasks = [...output.matchAll(/^> nx run "?([^\s"]+)"?(.*)/gm)].map(([, task, note]) => [
        task,
        output.split('Failed tasks:')[1]?.includes(task) ? 'failed' : /cache/.test(note) ? 'cached' : 'ran',
      ])
      return { tasks: Object.fromEntries(tasks), output }
    },
  }
}
