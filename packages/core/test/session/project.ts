// A scratch project, and ways to look at the processes that work on it.
import { execFileSync, spawn } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { createSession, generate } from '@bindloom/core'
import { expect, onTestFinished, vi } from 'vitest'
import { REPOSITORY, scratch, writeFiles } from '../../../../tools/harness/index.js'

export const CORE = join(REPOSITORY, 'packages/core')
export const OPTIONS = { headers: 'native/*.h', out: 'out', targets: 'linux-x64', cache: '.cache' }

export const until = (check) => vi.waitFor(check, { timeout: 60_000, interval: 10 })

export const errorsOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'error')

export function createProject(files, options = {}, root = scratch()) {
  const all = { ...OPTIONS, ...options }
  writeFiles(root, files)
  return {
    root,
    options: all,
    path: (name) => join(root, name),
    write: (more) => writeFiles(root, more),
    generate: (more = {}, run = {}) => generate({ ...all, ...more }, { root, ...run }),
    /** All the generated sources, as one text. */
    output: () =>
      readdirSync(join(root, 'out'))
        .filter((name) => /\.g\.[cf]s$/.test(name))
        .map((name) => readFileSync(join(root, 'out', name), 'utf8'))
        .join(''),
  }
}

/** A session that ends with the test. With `null` for options, it reads the config file. */
export function openSession(project, options = project.options) {
  const session = createSession(options ?? undefined, { root: project.root })
  onTestFinished(() => session.close())
  return session
}

export async function watchProject(project, options = project.options) {
  const session = openSession(project, options)
  const results = [await session.refresh()]
  await session.watch((result) => results.push(result))
  return {
    session,
    results,
    /** Waits until the latest run has succeeded with `text` in the output. */
    produces: (text) =>
      until(() => {
        expect(errorsOf(results.at(-1))).toEqual([])
        expect(project.output()).toContain(text)
      }),
    failsWith: (expected) => until(() => expect(errorsOf(results.at(-1))[0]).toMatchObject(expected)),
  }
}

/** The libclang processes that are alive and were started by `parent`, also if they are orphans by now. */
export function libclangProcesses(parent = process.pid) {
  return execFileSync('ps', ['-Aww', '-o', 'pid=,args='], { encoding: 'utf8' })
    .split('\n')
    .filter((line) => line.includes(`worker.cjs ${parent} `))
    .map((line) => parseInt(line))
}

/** Runs `code` in a new Node process, with `core`, `options` and `root` in scope. */
export function startScript(project, code, env = {}) {
  const script = `
    import * as core from '${pathToFileURL(join(CORE, 'dist/index.js'))}'
    const [options, root] = ${JSON.stringify([project.options, project.root])}
    ${code}`
  const child = spawn(process.execPath, ['--input-type=module', '-e', script], {
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  onTestFinished(() => void child.kill('SIGKILL'))
  let printed = ''
  child.stdout.on('data', (text) => (printed += text))
  return { child, printed: () => printed, ended: new Promise((resolve) => child.on('close', resolve)) }
}
