// A user's project in a temporary folder, and the programs that run in it.
import { spawn } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { hostRid } from '@bindloom/core'
import { vi } from 'vitest'
import { REPOSITORY, scratch, writeFiles } from '../../../../tools/harness/index.js'

export const OPTIONS = {
  headers: 'native/*.h',
  project: 'app/App.csproj',
  library: 'demo',
  namespace: 'Demo',
  targets: [hostRid()],
}

export const GOOD_HEADER = readFileSync(
  join(import.meta.dirname, '../workspace/project/native/api.h'),
  'utf8',
)
/** An error at line 6, column 12. */
export const BAD_LINE = 'int broken(no_such_type value);'
export const BAD_HEADER = `${GOOD_HEADER}${BAD_LINE}\n`

/** Waits until `check` stops throwing. The limit only catches hangs. */
export function eventually<T>(check: () => T): Promise<T> {
  return vi.waitFor(check, { timeout: 60_000, interval: 20 })
}

export interface Command {
  args: string[]
  /** Relative to the workspace. By default it is not the bundler's root, which paths must resolve against. */
  cwd?: string
}

export type Workspace = ReturnType<typeof createWorkspace>
export type Program = ReturnType<Workspace['start']>

export function createWorkspace() {
  const folder = scratch()
  const root = join(folder, 'project')
  const out = join(root, 'app/Generated')
  cpSync(join(import.meta.dirname, '../workspace'), folder, { recursive: true })
  mkdirSync(join(folder, 'node_modules'))
  for (const name of [
    '@bindloom',
    'vite',
    'rollup',
    'rolldown',
    'webpack',
    'webpack-cli',
    '@rspack',
    'esbuild',
  ]) {
    symlinkSync(join(REPOSITORY, 'node_modules', name), join(folder, 'node_modules', name), 'junction')
  }

  const sources = () =>
    (existsSync(out) ? readdirSync(out) : [])
      .filter((name) => name.endsWith('.g.cs'))
      .map((name) => join(out, name))

  return {
    root,
    out,
    sources,
    save: (path: string, text: string) => writeFiles(root, { [path]: text }),
    bindings: () =>
      sources()
        .map((file) => readFileSync(file, 'utf8'))
        .join(''),

    /** Starts Node. The configs take the plugin's options from the environment; null passes none. */
    start({ args, cwd = '' }: Command, options: unknown = OPTIONS) {
      const child = spawn(process.execPath, args, {
        cwd: join(folder, cwd),
        env: { ...process.env, NODE_ENV: undefined, NO_COLOR: '1', OPTIONS: JSON.stringify(options) },
      })
      let printed = ''
      for (const stream of [child.stdout, child.stderr]) {
        stream.setEncoding('utf8').on('data', (text) => (printed += text))
      }
      const ended = new Promise<number | null>((resolve) => child.on('close', resolve))
      return {
        ended,
        output: () => stripVTControlCharacters(printed),
        forget: () => void (printed = ''),
        stop: () => (child.kill(), ended),
      }
    },
  }
}
