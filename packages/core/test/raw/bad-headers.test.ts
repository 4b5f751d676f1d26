import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createSession } from '@bindloom/core'
import { expect, it, onTestFinished } from 'vitest'
import { scratch } from '../../../../tools/harness/scratch.js'
import { bind } from './headers.js'

const HOST = { targets: ['linux-x64'] }
const repeat = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n')

it('gives an error its file, line, column and source line, once for all targets', async () => {
  const { errors, root } = await bind({
    'api.h': '#include "part.h"',
    'part.h': 'int good(void);\nint bad(missing_t x);\n',
  })
  expect(errors).toMatchObject([
    { code: 'BL101', file: join(root, 'part.h'), line: 2, column: 9, sourceLine: 'int bad(missing_t x);' },
  ])
})

it('places an unfinished declaration at the end of its header', async () => {
  const { errors, root } = await bind('int good(void);\nstruct open { int a;\n', HOST)
  expect(errors[0]).toMatchObject({ file: join(root, 'api.h'), line: 2 })
})

it('judges each edit in a long session as a fresh run would', async () => {
  const start = '#define ONE 1\n#define BAD extern\nint f(void);\n'
  const root = scratch({ 'api.h': start })
  const options = { headers: 'api.h', out: 'out', lang: 'csharp', library: 'api', namespace: 'Api1', ...HOST }
  const session = createSession(options, { root, mode: 'preview', cache: false })
  onTestFinished(() => session.close())
  const unfinished = ['const', 'int g(void)', 'struct s {', 'int g(void) {', 'int g(', 'enum e {', '#if 1']
  const finished = [
    '',
    'int g(void);',
    '#undef ONE\n#define ONE "one"',
    '#define TWO 2',
    '#undef BAD\n#define BAD 3',
  ]
  for (const ending of [...unfinished, ...finished]) {
    for (const text of [start, `${start}${ending}\n`]) {
      writeFileSync(join(root, 'api.h'), text)
      await session.refresh()
    }
    const [again, fresh] = [await session.refresh(), await bind({}, options, root)]
    expect(again.ok, ending).toBe(finished.includes(ending))
    expect([again.diagnostics, again.libraries[0].files]).toEqual([
      fresh.diagnostics,
      fresh.libraries[0].files,
    ])
  }
})

it('reports a missing include alone, and looks for it to appear', async () => {
  const { errors, watched, root } = await bind('#include "later.h"\nlater_t f(void);')
  expect(errors).toMatchObject([{ code: 'BL102', line: 1 }])
  expect(watched.files).toContain(join(root, 'later.h'))
})

it('does not take a typo in a C header for C++', async () => {
  expect((await bind('struct point { int x; }; int f(point p);')).errors).toMatchObject([{ code: 'BL101' }])
})

it('rejects an include cycle', async () => {
  const { errors } = await bind({ 'api.h': '#include "other.h"', 'other.h': '#include "api.h"' }, HOST)
  expect(errors).toMatchObject([{ line: 1, message: expect.stringContaining('nested too deeply') }])
})

it('rejects a binary file, named or included', async () => {
  const binary = readFileSync(process.execPath).subarray(0, 200_000)
  expect((await bind({ 'api.h': binary })).errors).toMatchObject([{ code: 'BL105' }])
  expect((await bind({ 'api.h': '#include "blob.h"', 'blob.h': binary })).errors).toMatchObject([
    { code: 'BL105' },
  ])
})

it('skips an exponential macro without expanding it', async () => {
  const { bound, report } = await bind(
    `#define M0 1\n${repeat(60, (n) => `#define M${n + 1} (M${n} + M${n})`)}`,
    HOST,
  )
  expect(bound).toContain('M8')
  expect(report.skipped).toContainEqual(expect.objectContaining({ name: 'M60', code: 'BL206' }))
})

it('skips a macro that grows through its arguments', async () => {
  const { bound, report } = await bind(
    `#define D(x) ((x) + (x))\n#define FOUR D(D(1))\n#define BIG ${'D('.repeat(50)}1${')'.repeat(50)}`,
    HOST,
  )
  expect(bound).toEqual(['FOUR'])
  expect(report.skipped).toContainEqual(expect.objectContaining({ name: 'BIG', code: 'BL206' }))
})

const DOUBLING = `#define M0\n${repeat(60, (n) => `#define M${n + 1} M${n} M${n}`)}\n`

it('refuses a declaration that uses an exponential macro', async () => {
  expect((await bind(`${DOUBLING}#ifdef M60\nM60 int f(void);\n#endif`)).errors).toMatchObject([
    { code: 'BL115', line: 63 },
  ])
})

it('stops at its limits when such a macro comes from another file', async () => {
  const files = { 'api.h': '#include "macros.h"\nM60 int f(void);', 'macros.h': DOUBLING }
  const { errors } = await bind(files, { limits: { time: 2 }, ...HOST })
  expect(errors).toMatchObject([{ message: expect.stringContaining('limits') }])
})

it.each([
  ['parentheses', `int x[${'('.repeat(5000)}1${')'.repeat(5000)}];`],
  ['structs', `${repeat(5000, (n) => `struct s${n} {`)} int a; ${'} m;'.repeat(4999)} };`],
  ['pointers', `int f(int ${'*'.repeat(20_000)}p);`],
  ['array dimensions', `struct s { char a${'[1]'.repeat(3000)}; };`],
  [
    'members',
    `struct s0 { int a; };\n${repeat(3000, (n) => `struct s${n + 1} { struct s${n} a; };`)}\nvoid f(struct s3000 s);`,
  ],
])('refuses extreme nesting of %s at its place', async (_, header) => {
  const { errors } = await bind(header, HOST)
  expect(errors[0]).toMatchObject({ line: expect.any(Number), message: expect.stringMatching(/nest/) })
})

it('binds long chains that are not nested', async () => {
  const typedefs = `typedef int t0;\n${repeat(5000, (n) => `typedef t${n} t${n + 1};`)}\nt5000 f(void);`
  const list = `${repeat(5000, (n) => `struct n${n} { struct n${n + 1} *next; };`)}`
  expect((await bind(`${typedefs}\n${list}`, HOST)).bound).toHaveLength(5002)
})

it('makes a struct with a huge array opaque', async () => {
  const { report, bound } = await bind(
    'struct big { int cells[1ULL << 40]; }; void f(struct big *b, char (*rows)[1ULL << 40]);',
    HOST,
  )
  expect(bound).toEqual(['f', 'big'])
  expect(report.skipped).toMatchObject([{ name: 'big', code: 'BL215' }])
})

it('gives a vector whose size overflows a whole number of elements', async () => {
  const { texts } = await bind('struct s { float v __attribute__((vector_size(0x80000000))); };', HOST)
  expect(texts['Types.g.cs']).toMatch(/InlineArray\(\d+\)/)
})

it('explains arguments that clang rejects', async () => {
  const { errors } = await bind('int f(void);', { clangArgs: ['--no-such-flag'], ...HOST })
  expect(errors[0].message).toContain('--no-such-flag')
})
