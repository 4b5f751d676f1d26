import { expect, test } from 'vitest'
import { scratch } from '../../../tools/harness/index.js'
import { bindloom, config, contents } from './support.js'

const folder = scratch({
  ...config({
    headers: 'io.h',
    out: 'out',
    targets: ['win-x64', 'linux-x64'],
    exclude: ['io_old'],
    strict: true,
  }),
  'io.h': `typedef struct io_pos_s { char tag; long offset; unsigned id : 20; union { short port; char name[3]; }; } io_pos;
typedef void (*io_done)(int status);
enum io_mode { IO_READ = 1, IO_WRITE = 5 };
long io_seek(io_pos *from, _Bool wait, int (*check)(int), io_done done);
int io_log(const char *format, ...);
void io_old(void);
#define IO_LIMIT 4u
#define IO_TWICE(x) (2 * (x))
typedef unsigned long io_size;
extern io_size *io_total;
_Bool io_ready(const char *path);
`,
})
const explain = (...args) => bindloom(folder, ['explain', ...args])

test('a struct shows its padding on each target, both languages, and why', async () => {
  const before = contents(folder)
  const { status, stdout, stderr } = await explain('io_pos_s')
  expect(status, stderr).toBe(0)
  // The figures are those of clang -fdump-record-layouts.
  expect(stdout.replace(/ +/g, ' ')).toContain(`Layout
 win-x64: size 16, align 4
 0 1 byte tag char
 1 3 bytes (padding)
 4 4 bytes offset long
 8:0 20 bits id unsigned int
 10:4 4 bits (padding)
 11 1 byte (padding)
 12 2 bytes port short
 12 3 bytes name char[3]
 15 1 byte (padding)
 linux-x64: size 24, align 8
 0 1 byte tag char
 1 7 bytes (padding)
 8 8 bytes offset long
`)
  expect(stdout).toMatch(
    /^struct io_pos: bound, from io\.h:1\n[^]*char name\[3\];[^]*\nC#\n[^]*struct io_pos[^]*\nF#\n[^]*type io_pos[^]*\nWhy\n/,
  )
  expect(contents(folder)).toEqual(before)
})

test('a function shows why each type has its width', async () => {
  const [found] = (await explain('io_seek', '--json')).json.declarations
  expect(found.native[0].text).toMatch(
    /^long io_seek\(io_pos \*from, (_Bool|bool) wait, int \(\*check\)\(int\), io_done done\);$/,
  )
  expect(found.csharp).toContain('CLong io_seek(')
  expect(found.fsharp).toContain('io_seek')
  expect(found.why).toContain(
    "result: 'long' is clong (4 bytes, signed on win-x64; 8 bytes, signed on linux-x64).",
  )
})

test.each([
  ['io_log', { status: 'skipped', location: { line: 5 }, why: [expect.stringContaining('variadic')] }],
  ['io_old', { status: 'not bound', why: [expect.stringContaining("'exclude'")] }],
  ['IO_WRITE', { status: 'bound', name: 'io_mode', csharp: expect.stringContaining('IO_WRITE = 5') }],
  ['IO_LIMIT', { status: 'bound', csharp: expect.stringContaining('uint IO_LIMIT') }],
  [
    'io_done',
    {
      status: 'bound',
      kind: 'callback',
      native: [{ text: 'typedef void (*io_done)(int);' }],
      fsharp: expect.stringContaining('delegate of'),
    },
  ],
  ['io_size', { kind: 'typedef', native: [{ text: 'typedef unsigned long io_size;' }] }],
  ['IO_TWICE', { status: 'skipped', native: [{ text: '#define IO_TWICE(x) (2 * (x))' }] }],
])('%s is explained', async (name, expected) => {
  expect((await explain(name, '--json')).json.declarations).toMatchObject([expected])
})

test('a function shows its Api form', async () => {
  const [found] = (await explain('io_ready', '--json')).json.declarations
  expect(found.layers).toMatchObject([
    { name: expect.stringMatching(/^Api\..*Ready$/), signature: expect.stringContaining('string') },
  ])
  const [byApiName] = (await explain(found.layers[0].name.replace('Api.', ''), '--json')).json.declarations
  expect(byApiName.name).toBe('io_ready')
})

test('a C++ method is explained with its class, with no config or project', async () => {
  const project = scratch({
    'shape.hpp': 'namespace geo { struct Shape { virtual int area() const = 0; }; }',
  })
  const { stdout } = await bindloom(project, [
    'explain',
    'geo::Shape::area',
    'shape.hpp',
    '--target',
    'linux-x64',
  ])
  expect(stdout).toContain('virtual int area(void) const = 0;')
  expect(stdout).toMatch(/0 +8 bytes +\(vtable pointer\)/)
  expect(stdout).toMatch(/Shape\.area: .*slot 0/)
})

test('a class that only the shim binds is bound', async () => {
  const project = scratch({
    ...config({ headers: 'db.hpp', out: 'out', shim: true, targets: ['linux-x64'] }),
    'db.hpp': 'class Db { public: ~Db(); int size() const; };',
  })
  expect((await bindloom(project, ['explain', 'Db', '--json'])).json.declarations).toMatchObject([
    { status: 'bound' },
  ])
})

test('an unknown name gets the nearest one', async () => {
  expect(await explain('io_sek')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("Did you mean 'io_seek'?"),
  })
})
