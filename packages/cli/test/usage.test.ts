import { expect, test } from 'vitest'
import { attempt, CLI, scratch } from '../../../tools/harness/index.js'
import { COMMANDS } from '../src/shell/commands.js'
import { parseArguments } from '../src/shell/arguments.js'
import manifest from '../package.json' with { type: 'json' }
import { bindloom, read } from './support.js'

const folder = scratch()
const parse = (...args) => parseArguments('generate', COMMANDS.get('generate').flags, args)

test('flags take their values joined or apart, and clang gets what follows --', async () => {
  const args = ['a.h', '-Ifoo', '-I', 'bar', '-DX=1', '-D', 'Y', '--lang=csharp', '--lang', 'fsharp', 'b.h']
  expect(await parse(...args, '--no-cache', '--', '--json', '-std=c11')).toEqual({
    operands: ['a.h', 'b.h'],
    flags: {
      'include-dir': ['foo', 'bar'],
      define: ['X=1', 'Y'],
      lang: ['csharp', 'fsharp'],
      'no-cache': true,
    },
    clangArgs: ['--json', '-std=c11'],
  })
})

test.each([
  [['--namespce', 'X'], "Did you mean '--namespace'?"],
  [['--targets', 'X'], "Did you mean '--target'?"],
  [['--language', 'X'], "Did you mean '--lang'?"],
  [['-out', 'X'], "Did you mean '--out'?"],
  [['-std=c11'], "go after '--'"],
  [['--constructor'], 'has no flag'],
  [['--out'], '--out needs a value'],
  [['--out='], '--out needs a value'],
  [['--out', '--strict'], '--out needs a value'],
  [['-I'], '-I needs a value'],
  [['--strict=no'], 'takes no value'],
  [['--out', 'a', '--out', 'b'], 'given twice'],
])('%j is refused', async (args, message) => {
  await expect(parse(...args)).rejects.toThrow(message)
})

test.each([
  [[], 'Usage: bindloom'],
  [['genrate'], "Did you mean 'generate'?"],
  [['api.h'], "'bindloom generate api.h'"],
  [['generate'], "'bindloom init'"],
  [['generate', 'a.h', '--lang', 'java'], 'csharp, fsharp'],
  [['generate', 'a.h', '--target', 'linux-x46'], "Did you mean 'linux-x64'?"],
  [['explain'], 'Name the declaration'],
  [['exports'], 'Name the library'],
])('%j exits with status 2', async (args, message) => {
  const { status, stdout, stderr } = await bindloom(folder, args)
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' })
  expect(stderr).toContain(message)
})

test('wrong usage is JSON under --json, and never repeats the value of an unknown flag', async () => {
  const outcome = await bindloom(folder, ['publish', '--api-key=hunter2', '--json'])
  expect(outcome.status).toBe(2)
  expect(outcome.json).toMatchObject({ ok: false, diagnostics: [{ code: 'BL700' }] })
  expect(outcome.text).not.toContain('hunter2')
})

test('--help and --version answer on stdout', async () => {
  expect((await bindloom(folder, ['--version'])).stdout).toBe(`${manifest.version}\n`)
  const overview = await bindloom(folder, ['--help'])
  expect(overview.status).toBe(0)
  for (const name of COMMANDS.keys()) expect(overview.stdout).toContain(`  ${name} `)
  expect((await bindloom(folder, ['generate', '-h'])).stdout).toContain('-D, --define NAME[=VALUE]...')
})

test('the manual has every command and flag', () => {
  const manual = ['cli', 'publishing']
    .map((page) => read(import.meta.dirname, `../../../docs/${page}.md`))
    .join()
  for (const [name, { flags }] of COMMANDS) {
    expect(manual).toContain(`bindloom ${name}`)
    for (const flag of flags) expect(manual).toContain(`--${flag}`)
  }
})

test('colour appears on a terminal, unless NO_COLOR is set, and never in a pipe', async () => {
  const onTerminal = async (NO_COLOR) => {
    const env = { TERM: 'xterm', NO_COLOR, NODE: process.execPath, CLI }
    return (await attempt('script', ['-qc', '"$NODE" "$CLI" genrate', '/dev/null'], { env })).stdout
  }
  expect(await onTerminal(undefined)).toContain('\x1b[')
  expect(await onTerminal('1')).toMatch(/^error BL700/)
  expect((await bindloom(folder, ['genrate'], { TERM: 'xterm', CI: 'true' })).stderr).toMatch(/^error BL700/)
})
