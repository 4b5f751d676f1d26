import { cpSync, existsSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { beforeAll, describe, expect, it } from 'vitest'
import { attempt, REPOSITORY, run, scratch } from '../../harness/index.js'
import { bundle, createConsumer, generateWithCommand, checkTypes } from '../consumer.js'

/** A repository of the working tree as it is now, committed or not. */
async function snapshot(): Promise<string> {
  const folder = scratch()
  const listed = await run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: REPOSITORY,
  })
  for (const file of listed.split('\0').filter((each) => each && existsSync(join(REPOSITORY, each)))) {
    cpSync(join(REPOSITORY, file), join(folder, file))
  }
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'].flatMap(
    (each) => ['-c', each],
  )
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Snapshot']]) {
    await run('git', [...settings, ...args], { cwd: folder })
  }
  return folder
}

it('the root package has the version and the dependencies of the seven', async () => {
  const args = ['tools/release/update-root.ts', '--check']
  expect(await attempt('node_modules/.bin/tsx', args, { cwd: REPOSITORY })).toMatchObject({
    status: 0,
    stderr: '',
  })
})

it("a checkout's own install builds nothing", async () => {
  // The script is alone in this checkout, so it would fail if it tried.
  const checkout = scratch({
    'package.json': '{ "type": "module", "scripts": { "prepare": "node tools/release/prepare.js" } }',
  })
  cpSync(join(REPOSITORY, 'tools/release/prepare.js'), join(checkout, 'tools/release/prepare.js'))
  const { status, stdout } = await attempt('npm', ['install', '--no-audit'], { cwd: checkout })
  expect(stdout).toContain('prepare.js')
  expect(status).toBe(0)
})

describe('an install by git URL', () => {
  let project: string
  beforeAll(async () => {
    project = await createConsumer(
      [`git+${pathToFileURL(await snapshot())}`],
      (bundler) => `bindloom/${bundler}`,
    )
  })

  it('gives the bindloom command', async () => {
    expect(await generateWithCommand(project)).toContain('nuint tally(')
  })

  it.each([
    ['vite', 'mjs'],
    ['rollup', 'mjs'],
    ['webpack', 'cjs'],
    ['esbuild', 'cjs'],
  ] as const)('builds with %s from a .%s config', async (bundler, format) => {
    expect(await bundle(project, bundler, format)).toContain('nuint tally(')
  })

  it('gives the core as `bindloom`', async () => {
    const script = "typeof require('bindloom').defineConfig"
    expect(await run(process.execPath, ['-p', script], { cwd: project })).toBe('function\n')
  })

  it("has the right types in ESM and CommonJS, without those of unplugin's other bundlers", async () => {
    expect(await checkTypes(project)).not.toContain('/unplugin/')
  })
})
