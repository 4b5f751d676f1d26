import { existsSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { footprintOf, hostRid } from '@bindloom/core'
import { expect, onTestFinished, test, vi } from 'vitest'
import { scratch, writeFiles } from '../../../tools/harness/index.js'
import { taskDigest } from '../src/tasks/digest.js'
import { taskOf } from '../src/tasks/task.js'
import { config, createWorkspace } from './workspace.js'

const FILES = {
  'lib/calc.h': 'const char *motto(void);\n',
  'lib/src/calc.c': '#include "../../private/motto.h"\nconst char *motto(void) { return MOTTO; }\n',
  'private/motto.h': '#define MOTTO "first motto"\n',
}
const withNative = (native: unknown, more = {}) => ({
  ...FILES,
  'lib/bindloom.config.json': config({ headers: 'calc.h', native, ...more }),
})

test('the library and Bindloom.targets are restored, and a private header rebuilds', async () => {
  const { root, run, write } = createWorkspace({
    ...withNative({ sources: 'src/*.c' }, { project: 'App.csproj' }),
    'lib/App.csproj': `<Project Sdk="Microsoft.NET.Sdk">
      <PropertyGroup><TargetFramework>net8.0</TargetFramework></PropertyGroup>
      <Import Project="Bindloom.targets" />
    </Project>`,
  })
  const library = () => readFileSync(join(root, `lib/Generated/.native/${hostRid()}/libcalc.so`), 'latin1')
  async function generate(outcome: string) {
    const { tasks, output } = await run('generate')
    expect(tasks, output).toEqual({ 'App:generate': outcome })
  }
  await generate('ran')
  for (const name of ['Generated', 'Bindloom.targets']) rmSync(join(root, 'lib', name), { recursive: true })
  await generate('cached')
  expect(library()).toContain('first motto')
  expect(existsSync(join(root, 'lib/Bindloom.targets'))).toBe(true)
  expect(existsSync(join(root, 'lib/Generated/.native/build'))).toBe(false)

  write({ 'private/motto.h': '#define MOTTO "second motto"\n' })
  await generate('ran')
  expect(library()).toContain('second motto')
})

async function inspect(root: string) {
  const footprint = await footprintOf(join(root, 'lib/bindloom.config.json'))
  const task = taskOf('generate', footprint)
  return { ...task, digest: taskDigest('generate', task, footprint, root) }
}

test.each([
  ['sources', { sources: 'src/*.c' }, 'lib/src/named-by-a-macro.h'],
  ['cmake', { cmake: '.' }, 'lib/cmake/options.cmake'],
  ['command', { command: 'make', files: 'libcalc.so', inputs: 'rules/*' }, 'lib/rules/more.mk'],
  ['files', { files: 'libcalc.so' }, 'lib/libcalc.so'],
])('`%s` follows its files, and not what builds leave', async (_, native, file) => {
  const root = scratch({
    ...withNative(native),
    'lib/CMakeLists.txt': '',
    'lib/rules/a.mk': '',
    'lib/libcalc.so': '',
  })
  const { digest, isCacheable } = await inspect(root)
  expect(isCacheable).toBe(true)
  writeFiles(root, { 'lib/build/CMakeCache.txt': '', 'lib/Generated/Mine.cs': '' })
  expect((await inspect(root)).digest).toBe(digest)
  writeFiles(root, { [file]: '// changed' })
  expect((await inspect(root)).digest).not.toBe(digest)
})

test('the compiler is an input', async () => {
  const root = scratch(withNative({ sources: 'src/*.c' }))
  const { digest } = await inspect(root)
  onTestFinished(() => void vi.unstubAllEnvs())
  vi.stubEnv('CC', 'clang-14')
  expect((await inspect(root)).digest).not.toBe(digest)
})

test('a command without `inputs` is not cached', async () => {
  const { isCacheable } = await inspect(scratch(withNative({ command: 'make', files: 'libcalc.so' })))
  expect(isCacheable).toBe(false)
})
