import { readFileSync } from 'node:fs'
import { createSession, generate } from '@bindloom/core'
import { describe, expect, it, onTestFinished } from 'vitest'
import { createProject, errorsOf, until } from '../session/project.js'

const A = `struct point { int x;
#ifdef WIDE
long long y;
#else
int y;
#endif
};
typedef struct pen pen;
pen *pen_new(void);
void pen_free(pen *self);
`
const B = '#include "a.h"\nvoid draw(pen *with, struct point at);\n'

const library = (namespace, more = {}) => ({
  headers: `${namespace.toLowerCase()}.h`,
  namespace,
  out: namespace,
  targets: 'linux-x64',
  cache: '.cache',
  ...more,
})

function family(files = {}) {
  const project = createProject({ 'a.h': A, 'b.h': B, ...files })
  return {
    ...project,
    run: (a = {}, b = {}, ...more) =>
      generate([library('B', { uses: 'A', ...b }), library('A', a), ...more], { root: project.root }),
    read: (name) => readFileSync(project.path(name), 'utf8'),
  }
}

const namesOf = ({ report }) => report.bound.map(({ name }) => name)
const owned = (type) => ({ annotations: { [type]: { release: `${type}_free` } } })

describe('a header that two libraries bind', () => {
  it('gets a notice, also from the cache, and none with its remedy', async () => {
    const { run, path } = family()
    for (const cached of [false, true]) {
      const { diagnostics, libraries } = await run({}, { uses: undefined })
      expect(libraries).toMatchObject([{ cached }, { cached }])
      expect(diagnostics).toMatchObject([{ code: 'BL036', severity: 'notice', file: path('a.h') }])
      expect(diagnostics[0].message).toContain("add uses: ['A'] to 'B'")
    }
    const { diagnostics, libraries } = await run()
    expect(diagnostics).toEqual([])
    expect(libraries.map(namesOf)).toEqual([['pen_new', 'pen_free', 'point', 'pen'], ['draw']])
  })

  it('can be divided between them by name', async () => {
    const { run } = family({ 'b.h': `${B}struct ink { int red; };\nvoid draw_in(struct ink ink);\n` })
    const { libraries } = await run({ headers: 'b.h', exclude: ['draw*', 'ink'] })
    expect(namesOf(libraries[1])).toEqual(['draw', 'draw_in', 'ink'])
  })
})

describe('a type of the used library', () => {
  it.each([
    [{}, { defines: ['WIDE'] }, "the field 'y' is int64 at byte 8 here, and int32 at byte 4 there"],
    [{ clangArgs: ['-fpack-struct=1'] }, {}, 'its alignment is 4 here, and 1 there'],
    [{ defines: ['int=float'] }, {}, "the field 'x' is int32 at byte 0 here, and float32 at byte 0 there"],
  ])('must have one layout under %j and %j', async (a, b, difference) => {
    const { run, path } = family()
    const result = await run(a, b)
    expect(errorsOf(result)).toMatchObject([{ code: 'BL261', file: path('a.h'), line: 1 }])
    expect(errorsOf(result)[0].message).toContain(difference)
  })

  it('may hold a pointer that only C++ has a class for', async () => {
    const impl = '#ifdef __cplusplus\nclass Impl *impl;\n#else\nvoid *impl;\n#endif\n'
    const { run } = family({ 'a.h': `${A}struct brush {\n${impl}};\n` })
    expect((await run({ headerLanguage: 'c' }, { headerLanguage: 'c++' })).diagnostics).toEqual([])
  })

  it('must have the same enumerators', async () => {
    const { run } = family({ 'a.h': `${A}enum mode { FAST = LEVEL };\n` })
    const result = await run({ defines: ['LEVEL=1'] }, { defines: ['LEVEL=2'] })
    expect(errorsOf(result)[0].message).toContain("'FAST' is 2 here, and 1 there")
  })

  it('is not one that its user defines under the same name', async () => {
    const { run } = family({
      'b.h': 'struct point { double angle; };\nstruct pen;\nvoid draw(struct pen *, struct point);\n',
    })
    expect(namesOf((await run()).libraries[1])).toEqual(['draw', 'point'])
  })

  it('makes its user check the platform, if its layout differs by target', async () => {
    const { run, read } = family({ 'a.h': A.replace('WIDE', '_WIN32') })
    const targets = ['win-x64', 'linux-x64']
    const { libraries } = await run({ targets }, { targets })
    expect(libraries[1].report.layoutGroups).toHaveLength(2)
    expect(read('B/Native.g.cs')).toContain('RequireLayouts()')
  })

  it('is annotated as a handle where it is bound', async () => {
    expect(errorsOf(await family().run({}, owned('pen')))).toMatchObject([{ code: 'BL262' }])
  })
})

it('refuses owned handles of two unrelated libraries, until one uses the other', async () => {
  const { run } = family({
    'c.h': 'typedef struct ink ink;\nvoid ink_free(ink *self);\n',
    'b.h': '#include "a.h"\n#include "c.h"\nvoid fill(pen *pen, ink *ink);\n',
  })
  const attempt = (more) =>
    run(owned('pen'), { uses: ['A', 'C'] }, library('C', { ...owned('ink'), ...more }))
  expect(errorsOf(await attempt({}))).toMatchObject([
    { code: 'BL263', message: expect.stringContaining("Add 'A' to the 'uses' of 'C'") },
  ])
  expect(errorsOf(await attempt({ uses: 'A' }))).toEqual([])
})

describe('a change to the used library', () => {
  it('regenerates its user, which is otherwise cached', async () => {
    const { run, read, write } = family({ 'b.h': 'struct point;\nvoid draw(struct point *at);\n' })
    await run()
    expect((await run()).libraries).toMatchObject([{ cached: true }, { cached: true }])
    await run({ rename: { point: 'Spot' } })
    expect(read('B/Native.g.cs')).toContain('global::A.Spot* at')
    // A is cached, so the run that generates B has to read it again.
    write({ 'b.h': 'struct point;\nvoid plot(struct point *at);\n' })
    expect((await run({ rename: { point: 'Spot' } })).libraries).toMatchObject([
      { cached: true },
      { ok: true },
    ])
    expect(read('B/Native.g.cs')).toContain('plot(global::A.Spot* at')
  })

  it('reaches its user under a watcher, as does an error and its repair', async () => {
    const { root, read, write } = family({ 'b.h': 'struct point;\nvoid draw(struct point *at);\n' })
    const session = createSession([library('A'), library('B', { uses: 'A' })], { root })
    onTestFinished(() => session.close())
    const results = [await session.refresh()]
    await session.watch((result) => results.push(result))
    write({ 'a.h': 'struct point {' })
    await until(() => expect(errorsOf(results.at(-1)).at(-1)).toMatchObject({ code: 'BL260' }))
    write({ 'a.h': 'typedef struct point { int x; } spot;' })
    await until(() => expect(read('B/Native.g.cs')).toContain('global::A.spot* at'))
  })
})
