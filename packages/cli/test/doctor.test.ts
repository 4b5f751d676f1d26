import { expect, test } from 'vitest'
import { scratch } from '../../../tools/harness/index.js'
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
  expect(await doctor(folder)).toEqual({
    status: 0,
    config: 'ok: bindloom.config.json: Calc (1 header)',
    libclang: matching(/^ok: version \d\d, (pinned|system|option): /),
    dotnet: matching(/^ok: SDK \d+\./),
    project: matching(/^ok/),
    bindings: 'ok: up to date',
  })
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
