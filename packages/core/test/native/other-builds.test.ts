import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { expect, test } from 'vitest'
import { buildLibrary, REPOSITORY, run } from '../../../../tools/harness/index.js'
import { until, watchProject } from '../session/project.js'
import { HEADER, nativeProject, source } from './support.js'

const INLINE = `${HEADER}static inline int twice(void) { return 2 * answer(); }`
const shimSymbol = async (project) =>
  (await project.generate()).libraries[0].report.symbols.find(({ shim }) => shim).symbol

const LISTS = `cmake_minimum_required(VERSION 3.16)
project(demo C)
add_library(helper helper.c)
add_library(engine calc.c)
set_target_properties(engine PROPERTIES VERSION 1.2 SOVERSION 1)
target_link_libraries(engine PRIVATE helper)
target_compile_definitions(engine PRIVATE BONUS=\${BONUS}+0)
add_executable(unrelated broken.c)
`

test('CMake builds the target and what it needs, under a watcher', async () => {
  const project = nativeProject(
    {
      'native/calc.h': INLINE,
      'native/CMakeLists.txt': LISTS,
      'native/calc.c': `#include "private/n.h"\nint help(void);\n${source('help() + N + BONUS')}`,
      'native/private/n.h': '#define N 1',
      'native/helper.c': 'int help(void) { return 10; }',
      'native/broken.c': 'not C',
    },
    { shim: true, native: { cmake: 'native', target: 'engine', cmakeArgs: ['-DBONUS=100'] } },
  )
  expect(await project.errors({ native: { cmake: 'native' } })).toMatchObject([
    { code: 'BL654', message: expect.stringMatching(/one of: engine, helper/) },
  ])
  expect(await project.build()).toEqual(['libcalc.so', 'libhelper.so', 'libcalc_shim.so'])
  const twice = await shimSymbol(project)
  expect(await project.build()).toEqual([])

  const { results, failsWith } = await watchProject(project)
  const gives = (value) =>
    until(async () =>
      expect([results.at(-1).ok, await project.call(twice, 'libcalc_shim.so')]).toEqual([true, 2 * value]),
    )
  await gives(111)
  project.write({ 'native/private/n.h': '#define N oops' })
  await failsWith({ code: 'BL651', file: project.path('native/private/n.h'), line: 1 })
  project.write({ 'native/private/n.h': '#define N 2' })
  await gives(112)
  project.write({ 'native/CMakeLists.txt': `${LISTS}no_such_command()\n` })
  await failsWith({
    file: project.path('native/CMakeLists.txt'),
    line: 9,
    message: expect.stringContaining('no_such_command'),
  })
  project.write({ 'native/CMakeLists.txt': LISTS.replace('+0', '+1000') })
  await gives(1112)
})

test('a header that configuring makes is found, also by check in a fresh clone', async () => {
  const lists = (count) => `cmake_minimum_required(VERSION 3.16)
    project(calc C)
    set(COUNT ${count})
    configure_file(count.h.in count.h)
    add_library(calc calc.c)
    target_include_directories(calc PUBLIC \${CMAKE_CURRENT_BINARY_DIR})`
  const project = nativeProject(
    {
      'native/calc.h': `#include <count.h>\nenum { TOTAL = COUNT };\n${HEADER}`,
      'native/count.h.in': '#define COUNT @COUNT@',
      'native/calc.c': source('TOTAL'),
      'native/CMakeLists.txt': lists(71),
    },
    { native: { cmake: 'native' } },
  )
  await project.build()
  project.write({ 'native/CMakeLists.txt': lists(72) })
  await project.build()
  expect([await project.call(), project.output()]).toEqual([72, expect.stringContaining('TOTAL = 72')])
  rmSync(project.path('out/.native'), { recursive: true })
  expect((await project.generate({}, { mode: 'check' })).diagnostics).toEqual([])
})

test('a CMake project that includes the snippet builds the shim itself', async () => {
  const project = nativeProject(
    {
      'native/calc.h': 'struct Calc { int answer() const; };',
      'native/calc.cpp': '#include "calc.h"\nint Calc::answer() const { return 1; }',
      'CMakeLists.txt':
        'cmake_minimum_required(VERSION 3.16)\nproject(calc CXX)\nadd_library(calc SHARED native/calc.cpp)\ninclude(out/Shim.g.cmake)',
    },
    { shim: true, headerLanguage: 'c++', native: { cmake: '.', cmakeArgs: ['-DCMAKE_BUILD_TYPE=Debug'] } },
  )
  expect(await project.build()).toEqual(['libcalc.so', 'libcalc_shim.so'])
  expect(existsSync(project.path('out/.native/build/libcalc_shim.so'))).toBe(false)
  expect(await run('ldd', [project.library('libcalc_shim.so')])).not.toContain('not found')
})

const MAKEFILE =
  'build/libcalc.so: native/calc.c\n\tmkdir -p build && cc -shared -fPIC -o $@ $<\nall: build/libcalc.so\n\techo "$(WORD)" >> runs\n'

test("the user's own command runs when its inputs change, or always if they are not named", async () => {
  const native = { command: "make all 'WORD=a b'", files: 'build/*.so', inputs: 'native/*.c' }
  const project = nativeProject({ Makefile: MAKEFILE, 'native/calc.c': source(1) }, { native })
  const runs = () => readFileSync(project.path('runs'), 'utf8').match(/a b/g).length
  await project.build()
  await project.build()
  expect([runs(), await project.call()]).toEqual([1, 1])
  project.write({ 'native/calc.c': source('oops') })
  expect(await project.errors()).toMatchObject([{ file: project.path('native/calc.c'), line: 2 }])
  project.write({ 'native/calc.c': source(2) })
  await project.build()
  expect([runs(), await project.call()]).toEqual([2, 2])

  await project.build({ native: { ...native, inputs: undefined } })
  expect(runs()).toBe(3)
  expect(
    await project.errors({ native: { ...native, command: ['make', 'nothing; touch hacked'] } }),
  ).toMatchObject([{ code: 'BL652', message: expect.stringContaining('No rule to make target') }])
  expect(await project.errors({ native: { ...native, command: 'no-such-tool' } })).toMatchObject([
    { code: 'BL650' },
  ])
  expect(await project.errors({ native: { ...native, files: 'build/other.so' } })).toMatchObject([
    { code: 'BL007' },
  ])
})

test.each([[[]], [['-Wl,-soname,libcalc.so']]])(
  'a shim finds a prebuilt library that was linked with %j',
  async (flags) => {
    const project = nativeProject(
      { 'native/calc.h': INLINE, 'native/calc.c': source(4) },
      { shim: true, native: { files: 'libcalc.so' } },
    )
    await buildLibrary(project.root, 'calc', [project.path('native/calc.c')], flags)
    const symbol = await shimSymbol(project)
    rmSync(project.path('libcalc.so'))
    expect(await project.call(symbol, 'libcalc_shim.so')).toBe(8)
  },
)

test('prebuilt files go by platform, and a shim shares the state of a versioned one', async () => {
  const project = nativeProject(
    {
      'native/calc.h': INLINE,
      'native/calc.c': 'static int calls;\nint answer(void) { return ++calls; }',
      'win/calc.dll': 'MZ',
      'win/other.dll': 'MZ',
    },
    { shim: true },
  )
  const built = await buildLibrary(
    project.root,
    'calc',
    [project.path('native/calc.c')],
    ['-Wl,-soname,libcalc.so.1'],
  )
  await run('mv', [built, `${built}.1`])
  const native = {
    files: { 'linux-x64': 'libcalc.so.1', 'linux-arm64': 'libcalc.so.1', 'win-x64': 'win/*.dll' },
  }
  await project.build({ native })
  expect(readdirSync(project.path('out/.native/win-x64'))).toEqual(['calc.dll', 'other.dll'])

  const { symbol } = (await project.generate({ native })).libraries[0].report.symbols.find(({ shim }) => shim)
  const script = `const { load } = require('koffi')
    console.log(load(process.argv[1]).func('int ${symbol}()')(), load(process.argv[2]).func('int answer()')())`
  const libraries = ['libcalc_shim.so', 'libcalc.so'].map(project.library)
  expect(await run(process.execPath, ['-e', script, ...libraries], { cwd: REPOSITORY })).toBe('2 2\n')
  expect(await project.errors({ native: { files: { 'win-x64': 'win/other.dll' } } })).toMatchObject([
    { code: 'BL655' },
  ])
})

test.each([
  [
    { library: 'z' },
    '#include <zlib.h>\nstatic inline int answer(void) { return crc32(0, (const Bytef *)"a", 1) & 0xff; }',
    0x43,
  ],
  [
    { library: ['absent', 'libz.so.1'] },
    '#include <zlib.h>\nstatic inline int answer(void) { return zlibVersion()[0]; }',
    49,
  ],
  [{}, 'static inline int answer(void) { return 5; }', 5],
])("with 'native: true' and %j, only the shim is built", async (options, header, value) => {
  const project = nativeProject(
    { 'native/calc.h': header },
    { native: true, shim: { library: 'glue' }, ...options },
  )
  expect(await project.build()).toEqual(['libglue.so'])
  expect(await project.call(await shimSymbol(project), 'libglue.so')).toBe(value)
})
