import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { generate } from '@bindloom/core'
import { expect, onTestFinished, test, vi } from 'vitest'
import { callLibrary, REPOSITORY, run, scratch } from '../../../../tools/harness/index.js'
import { exportsOf } from '../../src/native/coff-exports.js'
import { errorsOf, until, watchProject } from '../session/project.js'
import { HEADER, nativeProject, source, spyOnCompiler } from './support.js'

const SOURCES = { native: { sources: 'native/*.c' } }

test('each change rebuilds only what it must', async () => {
  const built = spyOnCompiler()
  const project = nativeProject(
    {
      'native/calc.c': '#include "calc.h"\nint part(void);\nint answer(void) { return 1 + part(); }',
      'native/part.c': '#include "private/n.h"\nint part(void) { return N; }',
      'native/private/n.h': '#define N 10',
    },
    SOURCES,
  )
  expect(await project.build()).toEqual(['libcalc.so'])
  expect([built(), await project.call()]).toEqual([['calc.c', 'libcalc.so', 'part.c'], 11])
  expect([await project.build(), built()]).toEqual([[], []])

  project.write({ 'native/private/n.h': '#define N 20' })
  expect((await project.generate()).libraries[0].cached).toBe(true)
  expect([built(), await project.call()]).toEqual([['libcalc.so', 'part.c'], 21])

  project.write({
    'native/calc.h': `${HEADER}int more(void);`,
    'native/more.c': 'int more(void) { return 7; }',
  })
  await project.build()
  expect([built(), await project.call('more')]).toEqual([['calc.c', 'libcalc.so', 'more.c'], 7])

  rmSync(project.path('native/more.c'))
  await project.build()
  expect(built()).toEqual(['libcalc.so'])
  await expect(project.call('more')).rejects.toThrow('Cannot find function')

  rmSync(project.library())
  expect([await project.build(), built()]).toEqual([['libcalc.so'], []])
})

test('an error has its place, and the last good library stays', async () => {
  const project = nativeProject({ 'native/calc.c': source(1) }, SOURCES)
  await project.build()
  project.write({ 'native/calc.c': source('oops') })
  expect(await project.errors()).toMatchObject([
    {
      code: 'BL651',
      file: project.path('native/calc.c'),
      line: 2,
      column: 27,
      message: expect.stringContaining('oops'),
      sourceLine: 'int answer(void) { return oops; }',
    },
  ])
  project.write({ 'native/calc.c': `int absent(void);\n${source('absent()')}` })
  expect(await project.errors()).toMatchObject([
    { code: 'BL652', message: expect.stringMatching(/native\.linkArgs.*undefined reference to .absent/s) },
  ])
  expect(await project.call()).toBe(1)

  project.write({ 'native/calc.c': `#warning look\n${source(2)}` })
  const { ok, diagnostics } = await project.generate()
  expect([ok, diagnostics]).toMatchObject([true, [{ severity: 'warning', code: 'BL651', line: 1 }]])
})

test.each(['gcc', 'clang-14'])('under %s, paths and defines stay text', async (compiler) => {
  vi.stubEnv('CC', compiler)
  const text = '$(touch hacked); `touch hacked` & a,b'
  const project = nativeProject(
    {
      'native/-o x.c':
        '#include <calc.h>\n#include <math.h>\n#include "n.h"\nvolatile double d = 16;\nint answer(void) { return sizeof TEXT + N + sqrt(d); }',
      'inc $x #1/n.h': '#define N 100',
    },
    { ...SOURCES, defines: [`TEXT="${text}"`], includeDirs: ['inc $x #1'] },
    join(scratch(), "a b,c;'$HOME' é"),
  )
  await project.build()
  expect(await project.call()).toBe(text.length + 1 + 104)
  project.write({ 'inc $x #1/n.h': '#define N 200' })
  await project.build()
  expect(await project.call()).toBe(text.length + 1 + 204)
  expect(await project.build()).toEqual([])
  expect(existsSync(project.path('hacked'))).toBe(false)
})

test('the flags that the headers were read with reach the compiler', async () => {
  const project = nativeProject(
    { 'native/calc.c': `enum e { A };\n${source('sizeof(enum e) + EXTRA')}` },
    {
      native: { sources: 'native/*.c', compileArgs: ['-DEXTRA=10'] },
      clangArgs: ['-fshort-enums', '-fblocks'],
    },
  )
  await project.build()
  expect(await project.call()).toBe(11)
})

test("MSVC's command lines build a DLL that exports what GCC would, and its shim", async () => {
  // clang takes cl.exe's arguments. There is no Windows C library here, so nothing may need one.
  const cl = 'clang-14 --driver-mode=cl --target=x86_64-pc-windows-msvc -fuse-ld=lld-link-14'
  vi.stubEnv('CC', cl)
  const project = nativeProject(
    {
      'native/calc.h': `${HEADER}extern int counter;\nstatic inline int twice(void) { return 2 * answer(); }`,
      'native/calc.c': `#include "private/n.h"\n${source('N')}int counter = 1;\nstatic int hidden(void) { return 0; }`,
      'native/private/n.h': '#define N 1',
    },
    {
      shim: true,
      native: { sources: 'native/*.c', linkArgs: ['/NOENTRY', '/NODEFAULTLIB'] },
    },
  )
  expect(await project.build()).toEqual(['libcalc.so', 'libcalc_shim.so'])
  const dump = (name) => run('llvm-readobj-14', ['--coff-exports', '--coff-imports', project.library(name)])
  expect((await dump('libcalc.so')).match(/(?<=Name: )\w+/g)).toEqual(['answer', 'counter'])
  expect(await dump('libcalc_shim.so')).toMatch(/Name: libcalc\.so.*Symbol: answer/s)

  expect(await project.build()).toEqual([])
  project.write({ 'native/private/n.h': '#define N oops' })
  expect(await project.errors()).toMatchObject([{ file: project.path('native/calc.c'), line: 3, column: 27 }])
})

test.each([
  ['i686', ['"plain"', '"_std@4"', '"?get@S@@QAEHXZ"', '"value" DATA']],
  ['x86_64', ['"plain"', '"std"', '"?get@S@@QEAAHXZ"', '"value" DATA']],
])('the exports of an object for %s', async (processor, expected) => {
  const cwd = scratch({
    'a.cpp': `extern "C" { int value = 1; const char *plain() { return "text"; } int __stdcall std(int) { return 1.5 * value; } }
      struct S { int get(); }; int S::get() { return 1; }`,
  })
  await run('clang-14', [`--target=${processor}-pc-windows-msvc`, '-w', '-c', 'a.cpp', '-o', 'a.obj'], {
    cwd,
  })
  expect(exportsOf(readFileSync(join(cwd, 'a.obj'))).sort()).toEqual(expected.sort())
})

test('the shim is built beside the library, or into it', async () => {
  const files = {
    'native/calc.h': `${HEADER}static inline int twice(void) { return 2 * answer(); }`,
    'native/calc.c': source(21),
  }
  const project = nativeProject(files, { ...SOURCES, shim: true })
  const { libraries } = await project.generate()
  const { symbol } = libraries[0].report.symbols.find(({ shim }) => shim)
  expect(await project.call(symbol, 'libcalc_shim.so')).toBe(42)

  await project.build({ shim: { library: 'calc' } })
  expect(readdirSync(project.library(''))).toEqual(['libcalc.so'])
  expect(await project.call(symbol)).toBe(42)
})

test('a library links against those that it uses', async () => {
  const root = scratch({
    'a/calc.h': HEADER,
    'a/calc.c': source(20),
    'b/more.h': '#include "../a/calc.h"\nint more(void);',
    'b/more.c': '#include "more.h"\nint more(void) { return answer() + 1; }',
  })
  const library = (folder) => ({
    headers: `${folder}/*.h`,
    out: `out/${folder}`,
    native: { sources: `${folder}/*.c` },
    cache: false,
  })
  const result = await generate([{ ...library('b'), uses: ['Calc'] }, library('a')], { root })
  expect(errorsOf(result)).toEqual([])
  const app = scratch()
  await run('cp', [...result.libraries.flatMap(({ native }) => native.files), app])
  expect(await callLibrary(join(app, 'libmore.so'), 'more')).toBe(21)
})

test('a program that holds the library is not disturbed by a new one', async () => {
  const project = nativeProject({ 'native/calc.c': source(1) }, SOURCES)
  await project.build()
  const script = `const answer = require('koffi').load(process.argv[1]).func('int answer()')
    process.stdin.on('data', () => console.log(answer()))`
  const holder = spawn(process.execPath, ['-e', script, project.library()], { cwd: REPOSITORY })
  onTestFinished(() => void holder.kill())
  const ask = async () => (holder.stdin.write('\n'), Number(String(await once(holder.stdout, 'data'))))
  expect(await ask()).toBe(1)
  project.write({ 'native/calc.c': source(2) })
  await project.build()
  expect([await ask(), await project.call()]).toEqual([1, 2])
})

test('builds at the same time compile each file once', async () => {
  const built = spyOnCompiler()
  const project = nativeProject({ 'native/calc.c': source(1) }, SOURCES)
  expect((await Promise.all([1, 2, 3].map(() => project.build()))).flat()).toEqual(['libcalc.so'])
  expect(built()).toEqual(['calc.c', 'libcalc.so'])
})

test('a watcher follows sources, their own headers, new files and a missing include', async () => {
  const project = nativeProject({ 'native/calc.c': source(1) }, SOURCES)
  const { results, failsWith } = await watchProject(project)
  const gives = (value) =>
    until(async () => expect([results.at(-1).ok, await project.call()]).toEqual([true, value]))

  project.write({ 'native/calc.c': `#include "private/n.h"\n${source('N')}` })
  await failsWith({ file: project.path('native/calc.c'), line: 1 })
  project.write({ 'native/private/n.h': '#define N 2' })
  await gives(2)
  project.write({ 'native/private/n.h': 'int late(void);\n#define N late()' })
  await failsWith({ code: 'BL652' })
  project.write({ 'native/late.c': 'int late(void) { return 3; }' })
  await gives(3)
})

test('a missing compiler gets its install command', async () => {
  const project = nativeProject({ 'native/calc.c': source(1) }, SOURCES)
  await project.generate({ native: false })
  vi.stubEnv('PATH', scratch())
  expect(await project.errors()).toMatchObject([
    { code: 'BL650', message: expect.stringContaining('apt-get install build-essential') },
  ])
  vi.stubEnv('CC', 'no-such-cc')
  expect(await project.errors()).toMatchObject([
    { message: expect.stringMatching(/no-such-cc.*variable CC/) },
  ])
})

test('only what Bindloom put there is replaced or removed, and checking builds nothing', async () => {
  const project = nativeProject({ 'native/calc.c': source(1) }, SOURCES)
  await project.generate({}, { mode: 'check' })
  expect(existsSync(project.path('out'))).toBe(false)

  const mine = project.library('mine.so').slice(project.root.length)
  project.write({ [mine]: 'mine' })
  expect(await project.errors({ library: 'mine.so' })).toMatchObject([
    { code: 'BL600', file: project.library('mine.so') },
  ])
  await project.build()
  await project.generate({ native: false })
  expect(readdirSync(project.library(''))).toEqual(['mine.so'])
  expect(readFileSync(project.library('mine.so'), 'utf8')).toBe('mine')
})

test.each([
  [{ sources: 'native/*.cpp' }, /'native\/\*\.cpp' matches no file.*'native\.sources'/],
  [{ sources: 'native' }, /is a folder/],
  [{ sources: 'native/*' }, /not a C, C\+\+/],
  [{ sources: 'native/*.c', cmake: '.' }, /one of \{ sources \}/],
  [{ command: 'make' }, /one of \{ sources \}/],
  [{ source: 'native/*.c' }, /Did you mean 'native\.sources'/],
  [{ cmake: 'native' }, /CMakeLists\.txt' does not exist/],
])('native: %j is refused', async (native, message) => {
  const project = nativeProject({ 'native/calc.c': source(1) }, { native })
  expect(await project.errors()).toMatchObject([{ message: expect.stringMatching(message) }])
})
