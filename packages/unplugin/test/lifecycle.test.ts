// The ways in which bundlers start and stop a plugin that are easy to get wrong.
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { generate } from '@bindloom/core'
import bindloom from '@bindloom/esbuild'
import { context } from 'esbuild'
import { describe, expect, it, onTestFinished } from 'vitest'
import { REPOSITORY } from '../../../tools/harness/index.js'
import { BUNDLERS } from './support/hosts.js'
import { BAD_HEADER, createWorkspace, eventually, GOOD_HEADER, OPTIONS } from './support/workspace.js'

describe.each(BUNDLERS)('$name', ({ name }) => {
  it('lets Node end once its watcher is closed', async () => {
    const { start, bindings } = createWorkspace()
    const program = start({ args: ['scripts/close.mjs', name] })
    onTestFinished(() => void program.stop())
    expect(await program.ended, program.output()).toBe(0)
    expect(bindings()).toContain(' add(')
  })
})

it('still watches after Vite restarts, and stops with the last server', async () => {
  const { start, save, bindings } = createWorkspace()
  const server = start({ args: ['scripts/vite-restart.mjs'] })
  onTestFinished(() => void server.stop())
  await eventually(() => expect(server.output()).toMatch(/^restarted/m))
  save('native/api.h', `${GOOD_HEADER}int after_restart(void);\n`)
  await eventually(() => expect(bindings()).toContain('after_restart'))
  expect(await server.stop()).toBe(0)
})

it('generates under `vitest run`, and does not hold it open', async () => {
  const { start, save, bindings } = createWorkspace()
  save('one.test.js', "it('runs', () => {})\n")
  const vitest = join(REPOSITORY, 'node_modules/vitest/vitest.mjs')
  const program = start({ args: [vitest, 'run', '--globals'], cwd: 'project' })
  expect(await program.ended, program.output()).toBe(0)
  expect(program.output()).not.toMatch(/close timed out|prevents .* from exiting/)
  expect(bindings()).toContain(' add(')
})

it('generates once for all the compilers of a webpack multi-compiler', async () => {
  const { start, save, bindings } = createWorkspace()
  save(
    'multi.cjs',
    `const config = require('./webpack.config.cjs')
    module.exports = ['a', 'b'].map((name) => ({ ...config, name, output: { ...config.output, filename: name } }))`,
  )
  const webpack = join(REPOSITORY, 'node_modules/webpack/bin/webpack.js')
  const watcher = start({ args: [webpack, '--config', 'project/multi.cjs', '--watch'] })
  onTestFinished(() => void watcher.stop())
  await eventually(() => expect(watcher.output()).toMatch(/b \(webpack.*compiled successfully/))
  expect(watcher.output().match(/\[bindloom\]/g)).toHaveLength(1)

  save('native/api.h', `${GOOD_HEADER}int for_both(void);\n`)
  await eventually(() => expect(bindings()).toContain('for_both'))
  save('native/api.h', BAD_HEADER)
  await eventually(() => expect(watcher.output()).toMatch(/a \(webpack.*compiled with 1 error/))
  await eventually(() => expect(watcher.output()).toMatch(/b \(webpack.*compiled with 1 error/))
})

it('is current when a rebuild that follows straight on an edit ends', async () => {
  const { root, save, bindings } = createWorkspace()
  const plugins = [bindloom(OPTIONS)]
  const builder = await context({
    absWorkingDir: root,
    entryPoints: ['src/main.js'],
    write: false,
    logLevel: 'silent',
    plugins,
  })
  onTestFinished(() => builder.dispose())
  for (const name of ['first_edit', 'other_edit', 'third_edit']) {
    save('native/api.h', `${GOOD_HEADER}int ${name}(void);\n`)
    await builder.rebuild()
    expect(bindings()).toContain(name)
  }

  save('native/api.h', '/* é€ */ int broken(no_such_type value);\n')
  const location = { file: 'native/api.h', line: 1, column: Buffer.byteLength('/* é€ */ int broken(') }
  await expect(builder.rebuild()).rejects.toMatchObject({ errors: [{ pluginName: 'bindloom', location }] })
})

it('with `check`, a watcher reports stale bindings and recovers when they are regenerated', async () => {
  const { root, start, save, bindings } = createWorkspace()
  const webpack = join(REPOSITORY, 'node_modules/webpack/bin/webpack.js')
  await generate(OPTIONS, { root })
  save('native/api.h', `${GOOD_HEADER}int not_yet_bound(void);\n`)
  const watcher = start(
    { args: [webpack, '--config', 'project/webpack.config.cjs', '--watch'] },
    { ...OPTIONS, check: true },
  )
  onTestFinished(() => void watcher.stop())
  await eventually(() => expect(watcher.output()).toMatch(/not_yet_bound.*compiled with 2 errors/s))
  expect(bindings()).not.toContain('not_yet_bound')
  // webpack builds again soon after it starts on new files, which would hide a change that we missed.
  await sleep(1500)
  await generate(OPTIONS, { root })
  await eventually(() => expect(watcher.output()).toContain('compiled successfully'))
})
