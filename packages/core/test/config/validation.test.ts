import { expect, test } from 'vitest'
import { BASIC, configOf, errorsOf } from './resolve.js'

const headers = 'native/zlib.h'

test.each([
  [{ header: 'a.h' }, "Unknown option 'header'. Did you mean 'headers'?"],
  [{ includedirs: [] }, "Unknown option 'includedirs'. Did you mean 'includeDirs'?"],
  [{ outDir: 'x' }, "Unknown option 'outDir'. Did you mean 'out'?"],
  [{ language: 'csharp' }, "Unknown option 'language'. Did you mean 'lang'?"],
  [{ limits: { memroy: 500 } }, "Unknown option 'limits.memroy'. Did you mean 'limits.memory'?"],
  [{ shim: { library: { mac: 'z' } } }, "Did you mean 'shim.library.macos'?"],
  [{ targets: ['win-x64', 'linux-amr64'] }, /'targets\[1\]' must be one of .* Did you mean 'linux-arm64'\?/],
  [{ sysroot: { win64: 'x' } }, "Did you mean 'win-x64'?"],
  [{ lang: 'FSharp' }, "Did you mean 'fsharp'?"],
  [{ strict: 'yes' }, "Option 'strict' must be true or false, but got 'yes'."],
  [{ headers: 3 }, "Option 'headers' must be a string or an array, but got 3."],
  [{ headers: [] }, "Option 'headers' must be a list of at least one item, but got an empty array."],
  [{ out: '' }, "Option 'out' must be text that is not empty"],
  [{ out: null }, "Option 'out' must be a string, but got null."],
  [{ exclude: [/^x/] }, "Option 'exclude[0]' must be a string, but got /^x/."],
  [{ exclude: ['^SDL_'] }, 'not a regular expression'],
  [{ rename: ['a'] }, "Option 'rename' must be an object, but got an array."],
  [{ limits: { time: 0 } }, "Option 'limits.time' must be a number from 0.1 to 86400, but got 0."],
  [{ ordinals: { f: 1.5 } }, "Option 'ordinals.f' must be a whole number"],
  [{ encoding: 'klingon' }, "Option 'encoding' must be an encoding label"],
  [{ framework: 'netstandard2.0', lang: ['csharp', 'fsharp'] }, 'BL011'],
  [{ sysroot: { 'win-x64': 'nowhere' } }, "'<root>/nowhere' does not exist. Correct 'sysroot.win-x64'."],
])('%j is explained', async (options, expected) => {
  expect(await errorsOf({ headers, ...options })).toMatch(expected)
})

test('every wrong option is reported at once', async () => {
  const errors = await errorsOf({ headres: headers, namspace: 'A', visibility: 'private' })
  expect(errors.match(/BL\d+/g)).toEqual(['BL001', 'BL001', 'BL002'])
})

test.each([null, 'zlib.h', [[{ headers }]], [null]].map((each) => [each]))(
  '%j is not options',
  async (options) => {
    expect(await errorsOf(Array.isArray(options?.[0]) ? [options] : options)).toContain(
      'The options must be an object',
    )
  },
)

test.each([
  { namespace: 'A; class B {}' },
  { namespace: 'A..B' },
  { namespace: '1st' },
  { namespace: 'A\n' },
  { library: 'z"); Evil("' },
  { library: { linux: 'z\n' } },
  { library: 'z\u2028' },
  { shim: { library: 'a|b' } },
  { enums: { 'A {} enum B': ['X_*'] } },
  { rename: { a: 'b c' } },
  { defines: ['A=1\n#include "x"'] },
  { defines: ['-Xclang'] },
  { defines: { A: '1\n2' } },
  { defines: { 'A B': 1 } },
  { macros: { M: 'int (int a) { evil(); } int g(void)' } },
  { macros: { M: 'int (int a), evil(void)' } },
  { macros: { M: 'int (int a /* )' } },
  { macros: { M: 'int' } },
  { variadics: { log: { 'a b': ['int'] } } },
  { variadics: { log: { a: ['int, int'] } } },
  { variadics: { log: { a: ['int) evil(int'] } } },
  { pkgConfig: '--define-prefix' },
])('%j cannot reach generated code or a command', async (options) => {
  expect(await errorsOf({ headers, ...options })).toContain(`BL002: Option '${Object.keys(options)[0]}`)
})

test('unusual but valid values are kept', async () => {
  const options = {
    namespace: 'Größe.V2',
    macros: { ON: 'const char *(void (*done)(int, char), unsigned n[4])' },
    variadics: { log: { none: [], pair: ['std::pair<int, int> *', 'int (*)(int, int)'] } },
    include: ['ns::{a,b}*', 'dollar$'],
  }
  expect(await configOf({ headers, ...options, out: undefined })).toMatchObject(options)
})

test('two libraries cannot share an output folder, or a namespace within one project', async () => {
  const files = { ...BASIC, 'native/png.h': '', 'Tool/Tool.fsproj': '<Project />' }
  const png = 'native/png.h'
  const project = 'App/App.csproj'
  expect(
    await errorsOf(
      [
        { headers, out: 'o' },
        { headers: png, out: './o/' },
      ],
      files,
    ),
  ).toContain("Two libraries have the output folder '<root>/o'")
  expect(
    await errorsOf(
      [
        { headers, project },
        { headers: png, project, namespace: 'Zlib' },
      ],
      files,
    ),
  ).toContain("Two libraries have the namespace 'Zlib'")
  expect(
    await configOf(
      [
        { headers, project },
        { headers, project: 'Tool' },
      ],
      files,
    ),
  ).toMatchObject({ namespace: 'Zlib' })
})
