import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { locateLibclang, probeLibclang } from '@bindloom/core'
import { afterEach, expect, test, vi } from 'vitest'
import { run, scratch } from '../../../../tools/harness/index.js'
import { findSystemLibclang } from '../../src/clang/locate/system.js'
import { createProject, errorsOf } from './project.js'

const FILES = { 'native/lib.h': '#include <stddef.h>\nsize_t measure(void);\n' }
const EMPTY_FEED =
  '<configuration><packageSources><clear /><add key="a" value="." /></packageSources></configuration>'

afterEach(() => vi.unstubAllEnvs())

function withoutPackages() {
  const packages = join(scratch(), 'my packages; é')
  vi.stubEnv('NUGET_PACKAGES', packages)
  vi.stubEnv('LIBCLANG_PATH', undefined)
  return packages
}

test('the first run restores the pinned libclang, once, with a progress line', async () => {
  const packages = withoutPackages()
  const project = createProject(FILES)
  const progress = []
  const result = await project.generate({}, { onProgress: (line) => progress.push(line) })
  expect(result.diagnostics).toEqual([])
  expect(progress[0]).toContain('Downloading libclang 21.1.8')
  expect(project.output()).toContain('measure')

  vi.stubEnv('PATH', '')
  const found = await locateLibclang()
  expect(found).toEqual({ route: 'pinned', path: expect.stringContaining(packages), notices: [] })
  expect(await probeLibclang(found.path)).toBe(21)
  expect((await project.generate()).libraries[0].cached).toBe(true)
})

test("without dotnet, the system's libclang is used, with a notice that the cache repeats", async () => {
  withoutPackages()
  vi.stubEnv('PATH', '')
  const project = createProject(FILES)
  const results = [await project.generate(), await project.generate()]
  for (const { diagnostics } of results) {
    expect(diagnostics).toMatchObject([
      { severity: 'notice', code: 'BL050', message: expect.stringMatching(/install.*dotnet/i) },
    ])
  }
  expect(results[1].libraries[0].cached).toBe(true)
  expect(project.output()).toContain('measure')
})

test("the project's NuGet feeds are the ones asked, and their failure is named", async () => {
  withoutPackages()
  const { route, notices } = await locateLibclang({ root: scratch({ 'nuget.config': EMPTY_FEED }) })
  expect([route, notices[0].message]).toEqual(['system', expect.stringContaining('NU1101')])
})

test('with no libclang at all, the error has the install commands', async () => {
  withoutPackages()
  vi.stubEnv('PATH', '')
  vi.doMock('../../src/clang/locate/system.js', () => ({ findSystemLibclang: () => undefined }))
  const { locateLibclang } = await import('../../src/clang/locate/locate.js')
  await expect(locateLibclang()).rejects.toThrow(/BL051.*install.*dotnet.*install it with/i)
})

test('the option comes before LIBCLANG_PATH, and either may name a folder', async () => {
  const { path } = await locateLibclang()
  vi.stubEnv('LIBCLANG_PATH', dirname(path))
  expect(await locateLibclang()).toEqual({ path, route: 'option', notices: [] })
  await expect(locateLibclang({ libclang: '/nowhere' })).rejects.toThrow(/BL052.*Correct 'libclang'/)
})

test('a library that is too old, or is not libclang, is explained', async () => {
  const old = `
    typedef struct { const char *text; unsigned flags; } String;
    String clang_getClangVersion(void) { return (String){ "Debian clang version 11.0.1", 0 }; }
    const char *clang_getCString(String string) { return string.text; }
    void clang_disposeString(String string) {}
    void clang_parseTranslationUnit2(void) {}`
  const project = createProject({ ...FILES, 'old.c': old })
  await run('cc', ['-shared', '-fPIC', '-o', 'old.so', 'old.c'], { cwd: project.root })
  expect(errorsOf(await project.generate({ libclang: 'old.so' }))[0].message).toMatch(/old\.so.*14 or newer/)
  await expect(probeLibclang(project.path('old.c'))).rejects.toThrow('BL053')
  expect(existsSync(project.path('out'))).toBe(false)
})

test("the newest of the system's libraries is chosen, and never one that is too old", () => {
  const names = [
    'llvm-9/libclang.so.1',
    'llvm-16/libclang.so.1',
    'lib/libclang.so.18.1',
    'lib/libclang-cpp.so.20.1',
  ]
  const root = scratch(Object.fromEntries(names.map((name) => [name, ''])))
  const find = (...folders) => findSystemLibclang(folders.map((name) => join(root, name)))
  expect(find('llvm-9')).toBeUndefined()
  expect(find('llvm-9', 'llvm-16')).toBe(join(root, names[1]))
  expect(find('llvm-16', 'lib')).toBe(join(root, names[2]))
})
