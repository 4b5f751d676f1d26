// One workspace lives through all the cases. Each project has one thing happen to it, so one run of Nx serves many.
import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { config, createWorkspace } from './workspace.js'

const library = (name: string, header: string, options = {}) => ({
  [`${name}/bindloom.config.json`]: config({ headers: 'api.h', ...options }),
  [`${name}/api.h`]: `${header}\nint add(int a, int b);\n`,
})
const record = (field: string) => `typedef struct { int ${field}; } record;\n`
const usesRecord = (name: string) => `#include <${name}>\nvoid take(record value);`
const STRANGE = "it's $HOME & c++"

const { root, run, write, read } = createWorkspace({
  '../sdk/far.h': record('before'),
  'shared/include/near.h': record('before'),
  ...library(STRANGE, ''),
  [`${STRANGE}/project.json`]: '{ "name": "untouched" }',
  ...library('near', usesRecord('near.h'), { includeDirs: ['../shared/include'] }),
  ...library('far', usesRecord('far.h'), { includeDirs: ['../../sdk'] }),
  ...library('shadowed', usesRecord('far.h'), { includeDirs: ['built', '../shared/other'] }),
  'shared/other/far.h': record('before'),
  'imports/api.h': 'int add(int a, int b);\n',
  'imports/bindloom.config.mjs': "export { default } from './base.mjs'",
  'imports/base.mjs': `export default ${config({ headers: 'api.h', namespace: 'Before' })}`,
})
const PROJECTS = ['untouched', 'near', 'far', 'shadowed', 'imports']

async function generate(expected: Record<string, string>, otherwise = 'cached') {
  const { tasks, output } = await run('generate')
  const outcomes = PROJECTS.map((name) => [`${name}:generate`, expected[name] ?? otherwise])
  expect(tasks, output).toEqual(Object.fromEntries(outcomes))
}
const bindings = (name: string) =>
  read(`${name}/Generated/Native.g.cs`) + read(`${name}/Generated/Types.g.cs`)

test("runs once, and then restores the bindings and leaves the user's files alone", async () => {
  write({ 'near/Generated/Mine.cs': '// first' })
  await generate({}, 'ran')
  const before = bindings('far')
  for (const name of ['far', STRANGE]) rmSync(join(root, name, 'Generated'), { recursive: true })
  write({ 'near/Generated/Mine.cs': '// second', 'shared/include/unused.h': '', 'far/notes.md': '' })
  await generate({})
  expect(bindings('far')).toBe(before)
  expect(read(`${STRANGE}/Generated/Native.g.cs`)).toContain(' add(')
  expect(read('near/Generated/Mine.cs')).toBe('// second')
})

test("follows includeDirs, the world outside, a header that appears where git ignores it, and a config's import", async () => {
  write({
    'shared/include/near.h': record('after'),
    '../sdk/far.h': record('after'),
    'shadowed/built/far.h': record('after'),
    'imports/base.mjs': read('imports/base.mjs').replace('Before', 'After'),
  })
  await generate({ untouched: 'cached' }, 'ran')
  for (const name of ['near', 'far', 'shadowed']) expect(bindings(name)).toContain('int after')
  expect(read('imports/Generated/Native.g.cs')).toContain('namespace After')
})

test('follows an #include that an edit has added, and neither loses an edit nor keeps a stale file', async () => {
  write({ '../sdk/far.h': '#include "more.h"\n', '../sdk/more.h': record('added') })
  // Without its struct, a library has one file fewer.
  const withRecord = read('near/api.h')
  write({ 'near/api.h': 'int add(int a, int b);\n' })
  await generate({ far: 'ran', near: 'ran' })
  write({ 'near/api.h': withRecord, '../sdk/more.h': record('changed') })
  await generate({ far: 'ran' })
  expect(bindings('far')).toContain('int changed')

  const edited = `${read('imports/Generated/Native.g.cs')}// mine\n`
  write({ 'near/api.h': 'int add(int a, int b);\n', 'imports/Generated/Native.g.cs': edited })
  await generate({ near: 'ran', imports: 'failed' })
  expect(existsSync(join(root, 'near/Generated/Types.g.cs'))).toBe(false)
  expect(read('imports/Generated/Native.g.cs')).toBe(edited)
})
