import { spawn } from 'node:child_process'
import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest'
import { attempt, QUIET_DOTNET, REPOSITORY, run, scratch, writeFiles } from '../../harness/index.js'
import { bundle, createConsumer, generateWithCommand, checkTypes, OUTSIDE } from '../consumer.js'
import { followManual } from '../manual.js'
import { snapshot } from '../snapshot.js'

it('the root package has the version, exports and dependencies of the packages', async () => {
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
  let url: string
  beforeAll(async () => {
    const repository = await snapshot((folder) => {
      // The build ends by listing what npm installed for it.
      const list = "cpSync(join(ROOT, 'node_modules/.package-lock.json'), join(dist, 'installed.json'))\n"
      writeFileSync(join(folder, 'tools/release/umbrella.ts'), list, { flag: 'a' })
    })
    url = `git+${pathToFileURL(repository)}`
    project = await createConsumer([url], (bundler) => `bindloom/${bundler}`)
  })

  it("is all that the README's first screen needs, typed as it stands", async () => {
    const readme = readFileSync(join(REPOSITORY, 'README.md'), 'utf8')
    const [commands, plugin] = [/```sh\n(.*?)```/s, /```js\n(.*?)```/s].map((fence) => fence.exec(readme)[1])
    expect(commands).not.toMatch(/\b(?:cc|gcc|clang|cmake)\b|\b[A-Z_]+=/)
    const cwd = join(scratch({ 'demo/.keep': '' }), 'demo')
    const settings = { cwd, env: { ...OUTSIDE, ...QUIET_DOTNET, npm_config_prefer_offline: 'true' } }
    const typed = commands.replace('git+file:///path/to/bindloom', url)
    expect(await run('sh', ['-ec', typed], settings)).toMatch(/\n5\n$/)

    writeFiles(cwd, { 'vite.config.mjs': plugin })
    const vite = spawn(process.execPath, ['node_modules/.bin/vite', '--host', '127.0.0.1'], { cwd })
    onTestFinished(() => void vite.kill())
    let printed = ''
    vite.stdout.on('data', (text) => (printed += text))
    const prints = (text) => vi.waitFor(() => expect(printed).toContain(text), { timeout: 60_000 })
    await prints('ready in')
    writeFiles(cwd, {
      'native/calc.c': 'double add(double a, double b) { return a / b + 0.5; }',
      'native/calc.h': 'double add(double a, double b);',
    })
    await prints('built libcalc.so')
    expect(await run('dotnet', ['run', '--project', 'App'], settings)).toMatch(/^1\.166/)
  })

  it("is built without the workspaces' dependencies", () => {
    const lock = readFileSync(join(project, 'node_modules/bindloom/dist/installed.json'), 'utf8')
    const installed = Object.keys(JSON.parse(lock).packages)
    expect(installed).toContain('node_modules/typescript')
    expect(installed.length).toBeLessThan(40)
  })

  it("runs the manual's first config, and has the schema that `init` names", async () => {
    const bindloom = join(project, 'node_modules/.bin/bindloom')
    await followManual(project, (cwd, ...args) => run(bindloom, args, { cwd }))
  })

  it('gives the bindloom command', async () => {
    expect(await generateWithCommand(project)).toContain('nuint tally(')
  })

  it.each([
    ['vite', 'mjs'],
    ['rollup', 'mjs'],
    ['webpack', 'cjs'],
    ['rolldown', 'mjs'],
    ['rspack', 'cjs'],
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
