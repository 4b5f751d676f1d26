import { readFileSync, realpathSync } from 'node:fs'
import { join } from 'node:path'
import { RIDS } from '@bindloom/core'
import fc from 'fast-check'
import { beforeAll, describe, expect, test } from 'vitest'
import { buildLibrary, run, scratch, writeFiles } from '../../../tools/harness/index.js'
import { UnreadableBinary } from '../src/binary/bytes.js'
import { readImages } from '../src/binary/library.js'
import { crossBuild } from './binaries.js'
import { bindloom, config } from './support.js'

const SOURCE = `
#ifdef _WIN32
#define API __declspec(dllexport)
#define HIDDEN
#else
#define API
#define HIDDEN __attribute__((visibility("hidden")))
#endif
#if defined(_WIN32) && defined(__i386__)
#define CALL __stdcall
#else
#define CALL
#endif
API int calc_level = 1;
API int calc_add(int a, int b) { return a + b; }
API int calc_add_all(int n, ...) { return n; }
API int CALL calc_scale(char by, long long value) { return by + (int)value; }
API void calc_secret(void) {}
HIDDEN int calc_hidden(void) { return 0; }
`
const HEADER = `
extern int calc_level;
int calc_add(int a, int b);
int calc_add_all(int n, ...);
int __stdcall calc_scale(char by, long long value);
`.replace('__stdcall', '\n#ifdef _WIN32\n__stdcall\n#endif\n')
const EXPORTED = ['calc_add', 'calc_add_all', 'calc_level', 'calc_scale', 'calc_secret']

const folder = scratch({ 'calc.c': SOURCE, 'calc.h': HEADER })
const built: Record<string, string> = {}
const names = (image) => image.exports.map(({ name }) => name).sort()
const images = (file) => readImages(readFileSync(file))

beforeAll(async () => {
  for (const rid of RIDS)
    built[rid] = await crossBuild(
      folder,
      'calc.c',
      rid,
      `${rid}.bin`,
      rid === 'linux-arm' ? ['--hash-style=gnu'] : [],
    )
  built.gcc = await buildLibrary(folder, 'calc', [join(folder, 'calc.c')])
  built.universal = join(folder, 'universal.bin')
  await run('llvm-lipo-14', ['-create', built['osx-x64'], built['osx-arm64'], '-output', built.universal])
})

describe('reading', () => {
  test.each(RIDS)('the exports of a %s library', (rid) => {
    const expected = EXPORTED.map((name) =>
      rid === 'win-x86' && name === 'calc_scale' ? '_calc_scale@12' : name,
    )
    expect(images(built[rid]).map((image) => [image.rid, names(image)])).toEqual([[rid, expected.sort()]])
  })

  test('each slice of a universal binary', () => {
    const slices = Object.fromEntries(images(built.universal).map((image) => [image.rid, names(image)]))
    expect(slices).toEqual({ 'osx-x64': EXPORTED, 'osx-arm64': EXPORTED })
  })

  test.each(['libz.so', 'libsqlite3.so', 'libc.so.6'])(
    '%s, with its symbol versions, as nm does',
    async (name) => {
      const file = realpathSync((await run('cc', [`-print-file-name=${name}`])).trim())
      const listed = (await run('nm', ['-D', '--defined-only', file])).matchAll(
        /^\w+ [^A] ([^@\n]+)(@@.*)?$/gm,
      )
      expect(names(images(file)[0])).toEqual([...new Set([...listed].map((match) => match[1]))].sort())
    },
  )

  test.each([
    ['', 'is empty'],
    ['INPUT(libz.so.1)', 'is not an ELF, PE or Mach-O'],
    ['!<arch>\n', 'static or import library'],
    ['\xca\xfe\xba\xbe\0\0\0\x41', 'is not an ELF, PE or Mach-O'],
    [`\x7fELF\x02\x01${'\0'.repeat(10)}\x03\0\xf3\0`, 'ELF machine 0xf3'],
  ])('%j is refused', (content, message) => {
    expect(() => readImages(Buffer.from(content, 'latin1'))).toThrow(message)
  })

  test('object files and cut-off libraries are refused', () => {
    for (const rid of ['linux-x64', 'osx-arm64']) {
      expect(() => images(join(folder, `calc.c.${rid}.o`))).toThrow('not a shared library')
    }
    for (const file of Object.values(built)) {
      const bytes = readFileSync(file)
      for (const length of [10, 70, bytes.length >> 2]) {
        expect(() => readImages(bytes.subarray(0, length)), file).toThrow('truncated')
      }
    }
  })

  test('damaged bytes give exports or a clear error, never another exception', () => {
    const files = Object.values(built).map((file) => readFileSync(file))
    const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 0x7f, 0x80, 0xff)), {
      minLength: 1,
      maxLength: 20,
    })
    const spots = files.map((bytes) => [...bytes.keys()].filter((index) => bytes[index] || bytes[index - 1]))
    const survives = fc.property(fc.nat(files.length - 1), edits, (which, changes) => {
      const bytes = Buffer.from(files[which])
      for (const [at, value] of changes) bytes[spots[which][at % spots[which].length]] = value
      try {
        return readImages(bytes).length > 0
      } catch (error) {
        return error instanceof UnreadableBinary
      }
    })
    fc.assert(survives, { seed: 7, numRuns: 3000 })
  })
})

describe('the command', () => {
  test('gives the coverage, and says why an export is not bound', async () => {
    const { status, stdout } = await bindloom(folder, ['exports', built.gcc, 'calc.h'])
    expect(status).toBe(0)
    expect(stdout).toMatch(/^unbound {2}calc_add_all: .*variadic.*\nunbound {2}calc_secret\n/)
    expect(stdout).toContain('3 of 5 exports bound (60%), 0 missing')
  })

  test("exits with status 1 for a function that the file's own target lacks", async () => {
    writeFiles(folder, {
      'more.h': `${HEADER}#if defined(__APPLE__) && defined(__aarch64__)\nvoid calc_neon(void);\n#endif\n`,
    })
    const { status, json } = await bindloom(folder, ['exports', built.universal, 'more.h', '--json'])
    const missing = Object.fromEntries(json.results.map((each) => [each.target, each.missing]))
    expect(missing).toEqual({ 'osx-x64': [], 'osx-arm64': [{ name: 'calc_neon', symbol: 'calc_neon' }] })
    expect(status).toBe(1)
  })

  test('matches win-x86 decoration, down to the size of the arguments', async () => {
    const args = ['exports', built['win-x86'], '--target', 'win-x86', '--json']
    expect((await bindloom(folder, [...args, 'calc.h'])).json).toMatchObject({
      ok: true,
      results: [{ bound: 3 }],
    })
    for (const declaration of ['int __stdcall calc_scale(char, int);', 'int calc_scale(char, long long);']) {
      writeFiles(folder, { 'wrong.h': declaration })
      const { json } = await bindloom(folder, [...args, 'wrong.h'])
      expect(json.results[0].missing).toMatchObject([{ name: 'calc_scale', near: '_calc_scale@12' }])
    }
  })

  test('matches ordinals, and picks the library by the name of the file', async () => {
    const project = scratch({
      'calc.h': 'int calc_hidden(void); int calc_gone(void);',
      'other.h': 'int other(void);',
      ...config([
        { headers: 'other.h', out: 'other' },
        { headers: 'calc.h', out: 'calc', ordinals: { calc_hidden: 40, calc_gone: 39 } },
      ]),
    })
    const file = await crossBuild(folder, 'calc.c', 'win-x64', 'calc.dll', ['/export:calc_hidden,@40,NONAME'])
    const { json } = await bindloom(project, ['exports', file, '--json'])
    expect(json.results).toMatchObject([
      { exported: 6, bound: 1, missing: [{ name: 'calc_gone', symbol: '#39' }] },
    ])
    expect((await bindloom(project, ['exports', built['win-x64']])).stderr).toContain('BL741')
  })

  test('names a file that is no library', async () => {
    const { status, stderr } = await bindloom(folder, ['exports', 'calc.c', 'calc.h'])
    expect(status).toBe(1)
    expect(stderr).toMatch(/^calc\.c: error BL740/)
  })
})
