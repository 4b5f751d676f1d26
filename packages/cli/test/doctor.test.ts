import { dirname } from 'node:path'
import { expect, test } from 'vitest'
import { buildLibrary, scratch, writeFiles } from '../../../tools/harness/index.js'
import { bindloom, config, PROJECT } from './support.js'

const OPTIONS = { headers: 'calc.h', project: 'App.fsproj', targets: ['linux-x64'] }
const FILES = { ...config(OPTIONS), 'calc.h': 'int add(int a, int b);', 'App.fsproj': PROJECT }

async function doctor(folder, env = {}) {
  const { status, json } = await bindloom(folder, ['doctor', '--json'], env)
  return {
    status,
    ...Object.fromEntries(json.checks.map((each) => [each.name, `${each.status}: ${each.detail}`])),
  }
}
const matching = (pattern) => expect.stringMatching(pattern)

test('doctor follows a project from a missing import to good health', async () => {
  const folder = scratch(FILES)
  expect(await doctor(folder)).toMatchObject({
    status: 1,
    project: matching(/^error.*Generated\/Bindloom\.props/),
    bindings: matching(/^warning.*bindloom generate/),
  })
  await bindloom(folder, ['init'])
  await bindloom(folder, ['generate'])
  expect(await doctor(folder)).toMatchObject({
    status: 1,
    library: matching(/^error.*libcalc\.so.*'native'/),
  })
  writeFiles(folder, {
    ...config({ ...OPTIONS, native: { sources: 'calc.c' } }),
    'calc.c': 'int add(int a, int b) { return a + b; }',
  })
  await bindloom(folder, ['generate'])
  expect(await doctor(folder)).toEqual({
    status: 0,
    config: 'ok: bindloom.config.json: Calc (1 header)',
    libclang: matching(/^ok: version \d\d, (pinned|system|option): /),
    dotnet: matching(/^ok: SDK \d+\./),
    project: matching(/^ok/),
    bindings: 'ok: up to date',
    library: 'ok: Generated/.native/linux-x64/libcalc.so has every symbol',
  })
})

test('the library is looked for where .NET looks, and what it lacks is named', async () => {
  const header = { 'calc.h': 'const char *zlibVersion(void);\nint newer(void);' }
  const installed = scratch({ ...FILES, ...header, ...config({ ...OPTIONS, library: ['absent', 'z'] }) })
  expect((await doctor(installed)).library).toMatch(/^warning: \S+\/libz\.so lacks 1 symbol: newer\./)

  const folder = scratch({
    ...FILES,
    'a.c': 'int help(void);\nint add(void) { return help(); }',
    'b.c': 'int help(void) { return 1; }',
  })
  const helper = await buildLibrary(scratch(), 'helper', [`${folder}/b.c`])
  await buildLibrary(folder, 'calc', [`${folder}/a.c`], [`-L${dirname(helper)}`, '-lhelper'])
  const searching = async (...folders) =>
    (await doctor(folder, { LD_LIBRARY_PATH: folders.join(':') })).library
  expect(await searching(folder)).toMatch(/^error.*needs libhelper\.so/)
  expect(await searching(folder, dirname(helper))).toMatch(/^warning.*only through LD_LIBRARY_PATH/)
})

test('each fault is reported with its remedy, and does not hide the next', async () => {
  const typo = scratch({ ...FILES, ...config({ ...OPTIONS, namespce: 'X' }) })
  expect(await doctor(typo, { PATH: typo, LIBCLANG_PATH: `${typo}/none.so` })).toEqual({
    status: 1,
    config: matching(/^error.*namespace/s),
    libclang: matching(/^error.*none\.so/s),
    dotnet: matching(/^error.*Install it/),
  })
})

test('the libclang that the config names is the one that is loaded', async () => {
  const folder = scratch({
    ...FILES,
    ...config({ ...OPTIONS, libclang: 'fake.so' }),
    'fake.so': 'not a library',
  })
  expect(await doctor(folder)).toMatchObject({ status: 1, libclang: matching(/^error.*fake\.so/s) })
})
