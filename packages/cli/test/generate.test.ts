import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { CLI, scratch, writeFiles } from '../../../tools/harness/index.js'
import { bindloom, config, contents, PROJECT, read } from './support.js'

const HEADER = 'int add(int a, int b);\nint say(const char *format, ...);\n'
const OPTIONS = { headers: 'calc.h', out: 'out', targets: ['linux-x64'] }
const generated = (folder) => Object.values(contents(folder)).flat().join()

test('every flag reaches the bindings, and the report lists them', async () => {
  const folder = scratch({
    'api/calc.h': `#include <dep.h>\n${HEADER}#if LEVEL == 2 && defined(VIA_CLANG)\ndep_t extra(void);\n#endif\n`,
    'deps/dep.h': 'typedef short dep_t;\n',
  })
  const { status, stdout, stderr } = await bindloom(folder, [
    ...[
      'generate',
      'api/calc.h',
      '--out',
      'out',
      '--lang',
      'csharp',
      '--lang',
      'fsharp',
      '--library',
      'mycalc',
    ],
    ...['--namespace', 'My.Calc', '--target', 'win-x64', '--target', 'linux-arm', '-Ideps', '-DLEVEL=2'],
    ...['--report', 'reports/calc.json', '--no-cache', '--', '-DVIA_CLANG'],
  ])
  expect(status, stderr).toBe(0)
  expect(stdout.trimEnd().split('\n')).toHaveLength(1)
  expect(stderr).toContain('api/calc.h:3:')
  const report = JSON.parse(read(folder, 'reports/calc.json'))
  expect(report).toMatchObject({
    inputs: expect.arrayContaining([expect.stringMatching(/calc\.h$/)]),
    bound: [
      { name: 'add', kind: 'function' },
      { name: 'extra', kind: 'function' },
    ],
    skipped: [
      {
        name: 'say',
        kind: 'function',
        file: 'api/calc.h',
        line: 3,
        reason: expect.stringContaining('variadic'),
      },
    ],
    targets: ['win-x64', 'linux-arm'],
  })
  for (const ending of ['.g.cs', '.g.fs', 'Bindloom.props']) {
    expect(report.files.some((file) => file.endsWith(ending) && existsSync(join(folder, file)))).toBe(true)
  }
  expect(generated(join(folder, 'out'))).toMatch(/namespace My\.Calc[^]*"mycalc"/)
})

test('a project gives the language and the folder, and is told of its missing import', async () => {
  const folder = scratch({ 'calc.h': HEADER, 'App/App.fsproj': PROJECT })
  const args = ['generate', 'calc.h', '--project', 'App/App.fsproj', '--target', 'linux-x64']
  expect((await bindloom(folder, args)).text).toContain('<Import Project="Generated/Bindloom.props" />')
  expect(Object.keys(contents(join(folder, 'App/Generated'))).join()).toContain('.g.fs')
  const again = await bindloom(folder, [...args, '--json', '--report', 'report.json'])
  expect(again.stderr).toBe('')
  expect(again.json).toMatchObject({
    ok: true,
    libraries: [{ cached: true, written: [], bound: 1, skipped: 1 }],
  })
  expect(JSON.parse(read(folder, 'report.json')).bound).toHaveLength(1)
  expect((await bindloom(folder, [...args, '--json', '--no-cache'])).json.libraries[0].cached).toBe(false)
})

test('--config resolves paths against the file, and --encoding decodes the header', async () => {
  const gbk = Buffer.concat([
    Buffer.from('/** '),
    Buffer.from('cec2b6c8', 'hex'),
    Buffer.from(' */ int temp(void);'),
  ])
  const folder = scratch({ 'sub/calc.h': gbk, 'sub/other.json': JSON.stringify(OPTIONS) })
  expect(
    (await bindloom(folder, ['generate', '--config', 'sub/other.json', '--encoding', 'gbk'])).status,
  ).toBe(0)
  expect(Buffer.from(generated(join(folder, 'sub/out')), 'latin1').toString()).toContain('温度')
})

test.each([
  ['a header error', { 'calc.h': 'int add(int a, oops b);' }, [], 'calc.h:1:16: error'],
  ['a glob without a match', {}, ['none/*.h'], 'none/*.h'],
  ['a missing config', {}, ['--config', 'none.json'], 'none.json'],
  ['a skip under --strict', { 'calc.h': HEADER }, ['--strict'], "'say'"],
])('%s exits with status 1 and writes nothing', async (_, files, args, message) => {
  const folder = scratch({ ...config(OPTIONS), ...files })
  const { status, stderr } = await bindloom(folder, ['generate', ...args])
  expect(stderr).toContain(message)
  expect(status).toBe(1)
  expect(existsSync(join(folder, 'out/Bindloom.props'))).toBe(false)
})

test('--report never overwrites a file that is not a report', async () => {
  const folder = scratch({ ...config(OPTIONS), 'calc.h': HEADER })
  const { status, stderr } = await bindloom(folder, ['generate', '--report', 'calc.h'])
  expect({ status, header: read(folder, 'calc.h') }).toEqual({ status: 1, header: HEADER })
  expect(stderr).toContain('BL703')
})

test('check passes on fresh bindings, and shows a diff of stale ones without writing', async () => {
  const folder = scratch({ ...config(OPTIONS), 'calc.h': HEADER })
  expect((await bindloom(folder, ['check'])).status).toBe(1)
  expect(existsSync(join(folder, 'out'))).toBe(false)
  await bindloom(folder, ['generate'])
  expect((await bindloom(folder, ['check'])).status).toBe(0)
  writeFiles(folder, { 'calc.h': `${HEADER}int subtract(int a, int b);\n` })
  const before = contents(folder)
  const { status, stderr } = await bindloom(folder, ['check'])
  expect(status).toBe(1)
  expect(stderr).toMatch(/^\+.*subtract\(int a, int b\)/m)
  expect(contents(folder)).toEqual(before)
})

test('--watch reloads the config, outlives a broken one, and ends cleanly on SIGINT', async () => {
  const module = (namespace) => ({
    'bindloom.config.mjs': `export default ${JSON.stringify({ ...OPTIONS, namespace })}`,
  })
  const folder = scratch({ ...module('First'), 'calc.h': HEADER })
  const child = spawn(process.execPath, [CLI, 'generate', '--watch', '--json'], { cwd: folder })
  onTestFinished(() => void child.kill('SIGKILL'))
  let output = ''
  child.stdout.on('data', (text) => (output += text))
  const until = (expected) =>
    vi.waitFor(() => expect(JSON.parse(output.trimEnd().split('\n').at(-1))).toMatchObject(expected), 120_000)

  await until({ ok: true, libraries: [{ namespace: 'First' }] })
  writeFiles(folder, { 'bindloom.config.mjs': 'export default {' })
  await until({ ok: false })
  writeFiles(folder, module('Second'))
  await until({ ok: true, libraries: [{ namespace: 'Second' }] })
  expect(generated(join(folder, 'out'))).toContain('namespace Second')
  child.kill('SIGINT')
  // 'close' also waits for any process that inherited the pipes.
  expect(await once(child, 'close')).toEqual([0, null])
})
