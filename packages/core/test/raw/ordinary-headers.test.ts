// Layouts and idioms of everyday projects that a simpler reading would get wrong in silence.
import { join } from 'node:path'
import { generate } from '@bindloom/core'
import { describe, expect, it } from 'vitest'
import { scratch, writeFiles } from '../../../../tools/harness/scratch.js'
import { bind } from './headers.js'

const HOST = { targets: ['linux-x64'], api: false }
const symbolsOf = async (...args) => (await bind(...args)).report.symbols.map(({ symbol }) => symbol)

describe('the language', () => {
  it.each([
    'static inline int both(int a, int b) { return (a & b); }',
    '#define W 2\nstruct bits { unsigned private : W; int class, virtual; };',
    'enum small : unsigned char { ONE }; [[nodiscard]] static int g(enum small);',
    'enum e { A }; struct s { _Bool b; enum e : 3; };',
  ])('stays C with %s', async (code) => {
    expect(await symbolsOf(`${code}\nint f(int);`, HOST)).toEqual(['f'])
  })

  it('follows a standard among the arguments', async () => {
    expect(
      await symbolsOf('constexpr int K = 4; bool f(int);', { clangArgs: ['-std=c23'], ...HOST }),
    ).toEqual(['f'])
    expect(await symbolsOf('int f(int);', { clangArgs: ['-std=c++17'], ...HOST })).toEqual(['_Z1fi'])
  })

  it.each([
    'constexpr int K = 4; int f(int);',
    'bool f(int);',
    'static_assert(sizeof(int) == 4); int f(int);',
    'static int *const none = nullptr; int f(int);',
  ])('is C23 before it is C++, with a notice, for %s', async (code) => {
    const { report, diagnostics } = await bind(code, HOST)
    expect(report.symbols[0].symbol).toBe('f')
    expect(diagnostics).toMatchObject([{ code: 'BL118', line: 1, message: expect.stringContaining("'c++'") }])
    expect(await symbolsOf(code, { headerLanguage: 'c++', ...HOST })).toEqual(['_Z1fi'])
    expect((await bind(code, { headerLanguage: 'c' })).diagnostics).toEqual([])
  })

  it.each([
    'bool f(int &value);',
    'int f(int &value);',
    'int f(int value = 1);',
    'enum Tone : unsigned char { Low }; int f(Tone t);',
  ])('becomes C++, with a notice, for %s', async (code) => {
    const { report, diagnostics } = await bind(code, HOST)
    expect(report.symbols[0].symbol).toMatch(/^_Z1f/)
    expect(diagnostics).toMatchObject([{ code: 'BL116', line: 1 }])
  })
})

describe('several named headers', () => {
  const all = { headers: '*.h', ...HOST }

  it('may include each other without guards, in any order', async () => {
    const files = {
      'audio.h': 'int play(handle h, options *o);',
      'lib.h':
        'typedef int handle;\n#include "types.h"\n#include "audio.h"\n#ifdef NEVER\n#include "extra.h"\n#endif',
      'types.h': 'typedef struct { int a; } options;',
      'extra.h': 'int extra(void);',
    }
    expect((await bind(files, all)).bound).toEqual(['play', 'extra', 'options'])
  })

  it('may rely on the order in which they are named', async () => {
    const files = {
      'a.h': '#pragma once\ntypedef int T;',
      'b.h': 'T f(void);',
      'c.h': '#include "a.h"\nT g(void);',
    }
    expect((await bind(files, all)).bound).toEqual(['f', 'g'])
  })

  it('may include each other in a guarded cycle', async () => {
    const files = {
      'a.h': '#pragma once\n#include "b.h"\nint a(void);',
      'b.h': '#pragma once\n#include "a.h"\nint b(void);',
    }
    expect((await bind(files, all)).bound).toEqual(['b', 'a'])
  })

  it('keep an unfinished declaration, and their packing, to themselves', async () => {
    const { errors, root } = await bind({ 'a.h': '\nint f(', 'b.h': 'int g(void);' }, all)
    expect(errors).toMatchObject([{ file: join(root, 'a.h'), line: 2 }])
    const { texts } = await bind({ 'a.h': '#pragma pack(1)', 'b.h': 'struct s { char c; int i; };' }, all)
    expect(texts['Types.g.cs']).toContain('[StructLayout(LayoutKind.Sequential)]')
  })
})

it("takes a later declaration's prototype and names, and an old-style definition's promotions", async () => {
  const header =
    'int f(); int f(int a, double b); int g(int, int); int g(int w, int h); int k(a, b) float a; char b; { return b; }'
  const { texts } = await bind(header, HOST)
  expect(texts['Native.g.cs'].match(/int \w\(.*\)/g)).toEqual([
    'int f(int a, double b)',
    'int g(int w, int h)',
    'int k(double arg0, int arg1)',
  ])
})

it('gives each declarator of a list its own comment, and prefers a doc comment', async () => {
  const header =
    'struct s { int x, /* The x. */\n y; /* The y. */\n/** The z. */\nint z; // legacy\n};\n/** A handle. */\ntypedef struct tag handle;\n\nstruct tag { int a; };'
  const { texts } = await bind(header, HOST)
  expect(texts['Types.g.cs'].match(/(?<=<summary>).*(?=<)/g)).toEqual([
    'The x.',
    'The y.',
    'The z.',
    'A handle.',
  ])
})

it("fails on a slip in one platform's branch, and on a dropped target under strict", async () => {
  const { errors } = await bind('#ifdef _WIN32\nint w(void)\n#endif\nint f(void);')
  expect(errors[0]).toMatchObject({ code: 'BL101', message: expect.stringContaining('win-x64') })
  expect((await bind('#include <sys/epoll.h>\nint f(void);', { strict: true })).errors[0]).toMatchObject({
    code: 'BL103',
  })
})

it('takes the branches for glibc and POSIX that the real headers lead to', async () => {
  const header = `#include <limits.h>\n#include <stdint.h>\n#include <unistd.h>
#if defined(__GLIBC__) && defined(_POSIX_VERSION) && defined(_DEFAULT_SOURCE)
struct host { char name[HOST_NAME_MAX]; };
#endif`
  const { texts } = await bind(header, HOST)
  expect(texts['Types.g.cs']).toContain('struct host')
  expect(texts).toEqual((await bind(header, { sysroot: { 'linux-x64': '/' }, ...HOST })).texts)
})

it("follows the build's layout flags and forced includes, and refuses another processor", async () => {
  const command = 'cc -O2 -fshort-enums -fpack-struct=1 -include pre.h -c api.c'
  const files = {
    'api.h': 'enum e { A }; struct s { char c; wide w; };',
    'pre.h': 'typedef int wide;',
    'compile_commands.json': JSON.stringify([{ directory: '.', file: 'api.c', command }]),
  }
  const { texts } = await bind(files, { compileCommands: 'compile_commands.json', ...HOST })
  expect(texts['Types.g.cs']).toMatch(/enum e : byte[^]*Pack = 1/)
  expect((await bind('int f(void);', { clangArgs: ['-m32'] })).errors).toMatchObject([{ code: 'BL117' }])
})

it('names the signatures that neither .NET nor the shim can express', async () => {
  const header = 'void dots(...);\nstatic inline int cell(int n, int rows[n][n]) { return rows[0][0]; }'
  const { report } = await bind(header, { clangArgs: ['-std=c23'], shim: true, ...HOST })
  expect(report.skipped.map(({ code }) => code)).toEqual(['BL201', 'BL219'])
})

it('says which standard header is missing', async () => {
  expect((await bind('int f(FILE *file);', HOST)).errors[0].message).toContain("'-include', 'stdio.h'")
})

it('makes a struct opaque if any target gives it no size', async () => {
  const { report, texts } = await bind('struct empty {};')
  expect(report.skipped).toMatchObject([{ name: 'empty', code: 'BL216' }])
  expect(texts['Types.g.cs']).toContain('Opaque')
})

it("derives no namespace that hides .NET's Math", async () => {
  const { texts } = await bind(
    { 'math.h': 'int f(void);' },
    { headers: 'math.h', namespace: undefined, ...HOST },
  )
  expect(texts['Native.g.cs']).toContain('namespace MathLib;')
})

it.each([
  [
    '__has_include of a macro',
    { 'api.h': '#define OPT "opt.h"\n#if __has_include(OPT)\nint f(void);\n#endif' },
    { 'opt.h': '' },
  ],
  [
    '#include_next',
    { 'api.h': '#include <n.h>', 'i/n.h': '#include_next <n.h>', 'j/.keep': '', 'k/n.h': '' },
    { 'j/n.h': 'int f(void);' },
  ],
  ['#embed', { 'api.h': 'enum { V =\n#embed "v.bin"\n};', 'v.bin': '\0' }, { 'v.bin': '\x01' }],
])('the cache notices a change behind %s', async (_, before, after) => {
  const root = scratch(before)
  const run = async () =>
    (
      await generate(
        { headers: 'api.h', out: 'out', includeDirs: ['i', 'j', 'k'], cache: 'cache', ...HOST },
        { root },
      )
    ).libraries[0]
  await run()
  expect((await run()).cached).toBe(true)
  writeFiles(root, after)
  expect((await run()).written).toContain(join(root, 'out/Native.g.cs'))
})
