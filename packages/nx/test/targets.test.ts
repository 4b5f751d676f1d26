import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { footprintOf } from '@bindloom/core'
import { scratch, writeFiles } from '../../../tools/harness/index.js'
import { targetNames } from '../src/graph/options.js'
import { taskDigest } from '../src/tasks/digest.js'
import { type Command, taskOf } from '../src/tasks/task.js'
import { config, createWorkspace } from './workspace.js'

const FILES = {
  'lib/bindloom.config.json': config({ headers: 'calc.h', package: { readme: 'README.md' } }),
  'lib/calc.h': 'int add(int a, int b);\n',
  'lib/README.md': 'Adds.\n',
  'package.json': '{ "name": "workspace", "version": "1.0.0" }',
}

async function digestOf(command: Command, root: string) {
  const footprint = await footprintOf(join(root, 'lib/bindloom.config.json'))
  return taskDigest(command, taskOf(command, footprint), footprint, root)
}

test('`check` and `pack` are cached, and `check` never passes for stale bindings', async () => {
  const { root, run, write } = createWorkspace({
    ...FILES,
    'lib/project.json': '{ "name": "lib" }',
  })
  await run('generate')
  expect((await run('check pack')).tasks).toEqual({ 'lib:check': 'ran', 'lib:pack': 'ran' })
  rmSync(join(root, 'lib/artifacts'), { recursive: true })
  expect((await run('check pack')).tasks).toEqual({ 'lib:check': 'cached', 'lib:pack': 'cached' })
  expect(existsSync(join(root, 'lib/artifacts/Calc.1.0.0.nupkg'))).toBe(true)
  // Git ignores this file, so Nx does not see it.
  write({ 'lib/Generated/Native.g.cs': '' })
  expect((await run('check')).tasks).toEqual({ 'lib:check': 'failed' })
})

test('two checkouts have the same hashes, and only `pack` depends on the readme', async () => {
  const [first, second] = [scratch(FILES), scratch(FILES)]
  const [generate, pack] = [await digestOf('generate', first), await digestOf('pack', first)]
  expect(await digestOf('pack', second)).toBe(pack)
  writeFiles(second, { 'lib/README.md': 'Sums.\n' })
  expect(await digestOf('generate', second)).toBe(generate)
  expect(await digestOf('pack', second)).not.toBe(pack)
})

test('a wrong option is named', () => {
  expect(() => targetNames({ generateName: 'x' })).toThrow(/'generateName'.*generateTargetName/)
})
