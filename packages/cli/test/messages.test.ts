// Slips of a new user, and what each is told.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { generate } from '@bindloom/core'
import { expect, test } from 'vitest'
import { scratch, writeFiles } from '../../../tools/harness/index.js'
import { bindloom, config, PROJECT, read } from './support.js'

const OPTIONS = { headers: 'calc.h', out: 'out', targets: ['linux-x64'] }
const HEADER = { 'calc.h': 'int add(int a, int b);' }

test.each([
  ['an export macro', { 'calc.h': 'CALC_API int add(int);' }, {}, /calc\.h:1:1: .*'defines': 'CALC_API='/],
  ['a misspelt type', { 'calc.h': 'itn add(int);' }, {}, /unknown type name 'itn'\n/],
  [
    'a wrong include folder',
    { 'calc.h': '#include <x.h>' },
    { includeDirs: ['nope'] },
    /BL028: .*nope' does not exist/,
  ],
  [
    'a backslash',
    { 'bindloom.config.json': '{ "project": "App\\App.csproj" }' },
    {},
    /BL014: .*forward slashes/,
  ],
  ['a backslash that is an escape', HEADER, { project: 'app\test.csproj' }, /BL007: .*forward slashes/],
  ['a class', { 'calc.h': 'class C { int x; public: C(); };' }, {}, /'C::C' is a constructor.*Set 'shim'/],
  [
    'a larger class',
    { 'calc.h': 'class C { int x; public: C(); ~C(); void a() {} void b() {} };' },
    {},
    /Set 'shim' to bind 4 of them/,
  ],
  [
    'a header that Windows lacks',
    { 'calc.h': '\n#include <pthread.h>\nint f(void);' },
    { targets: ['win-x64'] },
    /^calc\.h:2:1: error BL101: Windows has no <pthread\.h>\n {2}#include <pthread\.h>/,
  ],
  ["'__Internal'", HEADER, { library: '__Internal' }, /BL026: .*loading: 'dynamic'/],
  ['a list for DllImport', HEADER, { library: ['a', 'b'], loading: 'import' }, /BL025/],
  [
    'an F# project before .NET 8',
    { ...HEADER, 'App.fsproj': PROJECT.replace('net10.0', 'net48') },
    { project: 'App.fsproj' },
    /App\.fsproj: warning BL024: .*net48/,
  ],
])('%s', async (_, files, options, message) => {
  const { stderr } = await bindloom(scratch({ ...config({ ...OPTIONS, ...options }), ...files }), [
    'generate',
  ])
  expect(stderr).toMatch(message)
})

test('in a subfolder, the config above is used, unless headers are named', async () => {
  const folder = scratch({ ...config(OPTIONS), ...HEADER, 'a/b/own.h': 'int own(void);' })
  const below = join(folder, 'a/b')
  for (const command of [['generate'], ['check'], ['explain', 'add'], ['diff', '--update']])
    expect((await bindloom(below, command)).status, command[0]).toBe(0)
  expect(existsSync(join(folder, 'bindloom.api.json'))).toBe(true)
  await bindloom(below, ['generate', 'own.h', '--out', 'mine'])
  expect(read(below, 'mine/Native.g.cs')).toContain('own(')
  expect(read(folder, 'out/Native.g.cs')).not.toContain('own(')
})

test('diff tells of a new parameter in words', async () => {
  const folder = scratch({ ...config(OPTIONS), ...HEADER })
  await bindloom(folder, ['diff', '--update'])
  writeFiles(folder, { 'calc.h': 'int add(int a, int b, int c);' })
  expect((await bindloom(folder, ['diff'])).stdout).toContain(
    'Calc.Api.Add: was (int, int) -> int, now (int, int, int) -> int',
  )
})

test("a plugin's own options cannot undo the config that init wrote", async () => {
  const root = scratch({ ...HEADER, 'App/App.fsproj': PROJECT })
  await bindloom(root, ['init'])
  const problems = async (options) => (await generate(options, { root, cache: false })).diagnostics
  expect(await problems({ headers: '*.h', project: 'App/App.fsproj' })).toMatchObject([
    {
      severity: 'error',
      code: 'BL023',
      message: expect.stringMatching(/'project'.*'edition'.*bindloom\(\)/),
    },
  ])
  expect(existsSync(join(root, 'App/Generated'))).toBe(false)

  expect(await problems({ ...JSON.parse(read(root, 'bindloom.config.json')), strict: true })).toEqual([])
  expect((await bindloom(root, ['check'])).status).toBe(0)

  // Where no build reads the file, it is only a warning.
  writeFiles(root, config(OPTIONS))
  expect(await problems({ ...OPTIONS, namespace: 'Other' })).toMatchObject([
    { severity: 'warning', code: 'BL023' },
  ])
})

test.each([
  ['/* Calc, a tiny calculator.\n * Version 2. */\n#define LIMIT 3', false],
  ['/**\n * Calc, a tiny calculator.\n */\n#define LIMIT 3', false],
  ['// calc.h: a tiny calculator\nint add(int a);', false],
  ['/** The tiny limit. */\n#define LIMIT 3', true],
  ['#pragma once\n/* The tiny limit. */\n#define LIMIT 3', true],
])('the comment of %j belongs to the declaration: %s', async (header, belongs) => {
  const { libraries } = await generate(OPTIONS, {
    root: scratch({ 'calc.h': header }),
    mode: 'preview',
    cache: false,
  })
  expect(libraries[0].files.some(({ text }) => text.includes('tiny'))).toBe(belongs)
})
