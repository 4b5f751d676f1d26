// What the plan makes of annotations and names. The fixtures prove that what it plans runs.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { generate } from '@bindloom/core'
import { describe, expect, it } from 'vitest'
import { scratch } from '../../../../tools/harness/index.js'

const HEADER = `#include <stddef.h>
typedef struct db db;
typedef struct point { int x; char label[4]; } point;
db *lib_open(const char *path, int flags);
void lib_close(db *self);
int lib_read(db *self, void *data, size_t size);
char *lib_name(int);
void lib_each(int (*visit)(int));
double lib_ratio(point *of);
`

/** Generates for one target, and returns the errors, report and files. */
async function plan(options, header = HEADER) {
  const root = scratch({ 'lib.h': header })
  const { libraries, diagnostics } = await generate(
    { headers: 'lib.h', out: 'out', lang: ['csharp', 'fsharp'], targets: ['linux-x64'], ...options },
    { root, cache: false },
  )
  return {
    errors: diagnostics.filter(({ severity }) => severity === 'error'),
    notices: diagnostics.filter(({ severity }) => severity === 'notice'),
    raw: libraries[0]?.report?.raw.map(({ name }) => name),
    files: () => readdirSync(join(root, 'out')),
    read: (name) => readFileSync(join(root, 'out', name), 'utf8'),
  }
}

const methodsOf = (code) =>
  [...code.matchAll(/^ {4}public static (.*\))$/gm)].map(([, signature]) => signature)

describe('an annotation that cannot be applied is an error', () => {
  it.each([
    [{ lib_opne: { name: 'Open' } }, 'BL301', /'lib_opne' matches nothing/],
    [{ 'lib_open.pth': { optional: true } }, 'BL301', /'lib_open.pth' matches nothing/],
    [{ 'lib_name.#2': { name: 'id' } }, 'BL301', /'lib_name.#2' matches nothing/],
    [{ 'lib_open.flags': { text: true } }, 'BL302', /'text' .* 'lib_open.flags': it is no pointer/],
    [{ 'lib_open.path': { text: 'utf16' } }, 'BL302', /not 16 bits wide/],
    [{ 'lib_open.path': { direction: 'out' } }, 'BL302', /points to const/],
    [{ 'lib_open.flags': { optional: true } }, 'BL302', /no effect/],
    [{ 'lib_open.flags': { value: 2 ** 40 } }, 'BL302', /does not fit in 32 bits/],
    [{ 'lib_open.return': { owned: true } }, 'BL302', /has no 'release' function/],
    [{ 'lib_read.data': { length: 'self' } }, 'BL302', /'self' is no integer parameter/],
    [{ 'lib_name.return': { free: 'lib_read' } }, 'BL302', /'lib_read' must take the pointer alone/],
    [{ 'lib_each.visit': { lifetime: { handle: 'self' } } }, 'BL302', /'self' is no other parameter/],
    [{ 'point.x': { text: true } }, 'BL302', /'point.x'/],
    [{ db: { release: 'lib_ratio' } }, 'BL302', /no bound function of that one handle/],
    [{ lib_open: { release: 'lib_close' } }, 'BL302', /'release' .* no effect/],
    [{ lib_read: { error: 'Missing' } }, 'BL302', /api.errors has no 'Missing'/],
    [{ 'lib_ra*': { error: 'errno' } }, 'BL302', /'lib_ratio': its result is no integer/],
    [{ lib_read: { error: 'errno', success: 'LIB_OK' } }, 'BL302', /'LIB_OK' is no integer constant/],
  ])('%j', async (annotations, code, message) => {
    const { errors } = await plan({ annotations })
    expect(errors).toEqual([expect.objectContaining({ code, message: expect.stringMatching(message) })])
  })

  it('and one run tells of them all', async () => {
    const { errors } = await plan({
      annotations: {
        lib_opne: { name: 'Open' },
        'lib_open.flags': { text: true },
        'lib_read.data': { length: 'self' },
        db: { release: 'lib_ratio' },
        'lib_*.flags': { direction: 'out' },
        'point*': { release: 'point*_free' },
        '*.data: char *': { text: true },
      },
    })
    expect(errors.map(({ code, message }) => `${code} ${/annotation '(.*?)'/.exec(message)[1]}`)).toEqual([
      'BL301 lib_opne',
      'BL302 lib_open.flags',
      'BL302 lib_read.data',
      'BL302 db',
      'BL302 lib_*.flags',
      'BL302 point*',
      'BL301 *.data: char *',
    ])
  })

  it('at the line of the declaration', async () => {
    const { errors } = await plan({ annotations: { 'lib_read.size': { free: 'free' } } })
    expect(errors[0]).toMatchObject({ file: expect.stringMatching(/lib\.h$/), line: 6 })
  })

  it('as is a message function that gives no text', async () => {
    const { errors } = await plan({ api: { errors: { Failed: { message: 'lib_read' } } } })
    expect(errors.map(({ code }) => code)).toEqual(['BL303'])
  })
})

it('a pattern gives what naming only the places where it fits would', async () => {
  const patterns = await plan({
    annotations: {
      'lib_r*': { error: 'errno' },
      '*.*: db *': { optional: true },
      'lib_open.*': { text: 'latin1' },
    },
  })
  const names = await plan({
    annotations: {
      lib_read: { error: 'errno' },
      'lib_{close,read}.self': { optional: true },
      'lib_open.return': { optional: true },
      'lib_open.path': { text: 'latin1' },
    },
  })
  expect([patterns.errors, names.errors]).toEqual([[], []])
  expect(patterns.read('Api.g.cs')).toBe(names.read('Api.g.cs'))
})

it('says which functions a release pushes out of Api', async () => {
  const { notices } = await plan({ annotations: { db: { release: 'lib_close' } } })
  expect(notices).toMatchObject([
    { code: 'BL304', message: expect.stringMatching(/a function .*: lib_open\./) },
  ])
})

it('takes no ownership from names, and leaves Native as it is', async () => {
  const [plain, released, off] = [
    await plan({}),
    await plan({ annotations: { db: { release: 'lib_close' } } }),
    await plan({ api: false }),
  ]
  expect(plain.read('ApiTypes.g.cs')).toContain('readonly partial struct DbHandle')
  expect(plain.raw).toEqual(['lib_name', 'lib_each'])
  expect(released.raw).toEqual(['lib_open', 'lib_name', 'lib_each'])
  expect(released.read('Api.g.cs')).not.toContain('lib_close')
  expect(off.files().filter((name) => name.startsWith('Api'))).toEqual([])
  for (const name of ['Native.g.cs', 'Native.g.fs']) expect(released.read(name)).toBe(off.read(name))
})

it('accepts annotations that fit a function which stays raw for another reason', async () => {
  const annotations = {
    lib_each: { raw: true },
    'lib_each.visit.#1': { bool: true },
    'lib_name.#1': { name: 'id' },
  }
  expect(await plan({ annotations })).toMatchObject({ errors: [], raw: ['lib_name', 'lib_each'] })
})

it('never lends managed memory to a function that is named to free', async () => {
  const { read } = await plan(
    { annotations: { 'numbers.return': { length: 'count', free: 'drop' } } },
    'int *numbers(int *count); void drop(void *data, int size);',
  )
  expect(methodsOf(read('Api.g.cs'))).toEqual(['int[] Numbers()'])
})

it('writes no file when it has nothing to add', async () => {
  const { files } = await plan({}, '#define ANSWER 42\nstruct point { int x; };')
  expect(files().filter((name) => name.startsWith('Api'))).toEqual([])
})

it('strips prefixes, applies overrides, and keeps the docs', async () => {
  const { read } = await plan(
    {
      api: { prefixes: ['gl', 'SDL_'], encoding: 'latin1' },
      annotations: {
        SDL_old_name: { name: 'Renamed' },
        'SDL_old_name.#1': { name: 'count' },
        glHidden: { raw: true },
      },
    },
    `/** Sums <them>.
      * @param pValues The terms.
      * @param count How many.
      * @param[out] pTotal The sum. */
     void glSumAll(const int *pValues, int count, int *pTotal);
     int SDL_GL_SetTitle(const char *lpszTitle);
     void SDL_old_name(int);
     void glHidden(void);
     void glide(void);`,
  )
  const code = read('Api.g.cs')
  expect(methodsOf(code)).toEqual([
    'int SumAll(ReadOnlySpan<int> values)',
    'int GlSetTitle(string title)',
    'void Renamed(int count)',
    'void Glide()',
  ])
  expect(code).toContain('Charset.Latin1')
  for (const text of [code, read('Api.g.fs')]) {
    expect(text).toContain('<summary>Sums &lt;them&gt;.</summary>')
    expect(text).toContain('<param name="values">The terms.</param>')
    expect(text).toContain('<returns>The sum.</returns>')
  }
})

it('pairs a pointer with a length only where the names leave no doubt', async () => {
  const { read, raw } = await plan(
    {},
    `#include <stddef.h>
     typedef struct point { int x; } point;
     void draw(const point *points, int count);
     void submit(unsigned queueCount, const point *pQueues);
     void load_font(const char *path, int size);
     void put(const char *text, size_t length);
     void send(const char *buffer, size_t size);
     void run(int argc, char **argv);
     void read_items(void *data, size_t size, size_t count);
     void notify(void *user_data, int length);
     void resize(point *shape, int count);
     void accept(point *address, int *address_length);
     void sense(float *data, int num_values);
     void bind(unsigned bindingCount, const point *pBuffers);
     void blur(unsigned *image, int width, int height);
     void scale(const float *vector, int count, int stride);`,
  )
  expect(methodsOf(read('Api.g.cs'))).toEqual([
    'void Draw(ReadOnlySpan<point> points)',
    'void Submit(ReadOnlySpan<point> queues)',
    'void LoadFont(string path, int size)',
    'void Put(string text)',
    'void Send(ReadOnlySpan<byte> buffer)',
    'void Run(IEnumerable<string> argv)',
    'void ReadItems(nint data, long size, long count)',
    'void Notify(nint userData, int length)',
  ])
  expect(raw).toEqual(['resize', 'accept', 'sense', 'bind', 'blur', 'scale'])
})
