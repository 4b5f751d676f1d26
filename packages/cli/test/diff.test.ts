import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { createSession } from '@bindloom/core'
import { afterAll, describe, expect, test } from 'vitest'
import { scratch, writeFiles } from '../../../tools/harness/index.js'
import { compareSnapshots } from '../src/snapshot/compare.js'
import { parseSnapshot, printSnapshot } from '../src/snapshot/snapshot.js'
import { snapshotOf } from '../src/snapshot/surface.js'
import { bindloom, config, read } from './support.js'

describe('classing', () => {
  const root = scratch()
  const session = createSession(undefined, { root, mode: 'preview', inspect: true })
  afterAll(() => session.close())

  async function snapshot(header, options = {}) {
    const targets = ['win-x64', 'linux-x64', 'linux-arm']
    writeFiles(root, {
      'api.h': header,
      ...config({ headers: 'api.h', out: 'out', targets, api: false, ...options }),
    })
    const { libraries, diagnostics } = await session.refresh()
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
    return snapshotOf([libraries[0].inspection])
  }

  async function changes(before, after, options = {}, laterOptions = options) {
    const committed = parseSnapshot(printSnapshot(await snapshot(before, options)), 'api.json')
    return compareSnapshots(committed, await snapshot(after, laterOptions)).map(
      ({ impact, kind, name, targets }) => [impact, kind, name, ...(targets ?? [])].join(' '),
    )
  }

  // «before|after» marks the edit.
  test.each([
    ['void a(void); «void b(void);|»', ['breaking function b']],
    ['void a(void); «|void b(void);»', ['additive function b']],
    ['void a(«int|short» x);', ['breaking function a']],
    ['void a(int «x|y»);', ['breaking function a']],
    ['void a(void) «|__asm__("a2")»;', ['breaking function a']],
    ['struct s { «int x, y|int y, x»; };', ['breaking field s.x', 'breaking field s.y']],
    ['struct s { int x; «|int y;» };', ['breaking layout s', 'additive field s.y']],
    ['struct s { char c; «|char d;» int x; };', ['additive field s.d']],
    ['struct s { unsigned «a:3, b:3|b:3, a:3»; };', ['breaking field s.a', 'breaking field s.b']],
    [
      'struct s { void *p; struct { «unsigned a:2|unsigned :1, a:2»; }; };',
      ['breaking field s.a win-x64 linux-x64', 'breaking field s.a linux-arm'],
    ],
    ['struct s { int x;\n#ifdef _WIN32\n«int|float» w;\n#endif\n};', ['breaking field s.w win-x64']],
    ['struct s «|{ int x; }»; void a(struct s *p);', ['additive layout s', 'additive field s.x']],
    ['enum e { A, «|B,» C };', ['breaking enumerator e.C', 'additive enumerator e.B']],
    ['#define LIMIT «1|2»', ['breaking constant LIMIT']],
    ['extern «int|short» level;', ['breaking global level']],
    ['«|__attribute__((deprecated))» void a(void);', ['none deprecation a']],
    ['«void a(void); void b(void);|/** Docs. */ void b(void);\n\nvoid a(void);»', []],
    ['typedef int count; void a(«int|count» x);', []],
  ])('%j', async (marked, expected) => {
    const [before, after] = ['$1', '$2'].map((side) => marked.replace(/«(.*)\|(.*)»/s, side))
    expect(await changes(before, after)).toEqual(expected)
  })

  test('a change that only Api shows is breaking', async () => {
    const found = await changes('_Bool ready(void);', 'unsigned char ready(void);', { api: true })
    expect(found).toEqual(['breaking method Api.Ready'])
  })

  test('a changed vtable slot is breaking, although every signature stays', async () => {
    const options = { headerLanguage: 'c++' }
    const type = (...methods) =>
      `struct IOut { ${methods.map((each) => `virtual void ${each} = 0;`).join(' ')} };`
    const original = type('put(int)', 'end()')
    expect(await changes(original, type('end()', 'put(int)'), options)).toEqual([
      'breaking method IOut.end',
      'breaking method IOut.put',
    ])
    expect(await changes(original, type('put(int)', 'end()', 'flush()'), options)).toEqual([
      'additive method IOut.flush',
    ])
    // MSVC keeps overloads together, so on Windows even an appended one moves the other methods.
    const overloaded = await changes(original, type('put(int)', 'end()', 'put(float)'), options)
    expect(overloaded).toContainEqual(expect.stringMatching(/^breaking method IOut\.end/))
  })

  test.each([
    [{ targets: ['win-x64', 'linux-x64'] }, ['breaking target linux-arm']],
    [{ targets: ['win-x64', 'linux-x64', 'linux-arm', 'osx-arm64'] }, ['additive target osx-arm64']],
    [{ library: 'other' }, ['breaking library native']],
    [{ namespace: 'Other' }, ['breaking namespace Lib', 'additive namespace Other']],
  ])('the options %j', async (options, expected) => {
    const header = 'struct s { void *p; }; void a(struct s *x);'
    expect(await changes(header, header, { namespace: 'Lib' }, { namespace: 'Lib', ...options })).toEqual(
      expected,
    )
  })
})

test('overloads of one name are compared one by one', () => {
  const api = (...overloads) =>
    new Map([
      [
        'N',
        {
          targets: ['win-x64'],
          entries: new Map([['method m', new Map([['win-x64', overloads.join('\n')]])]]),
        },
      ],
    ])
  expect(compareSnapshots(api('(int)'), api('(float)', '(int)'))).toMatchObject([
    { impact: 'additive', after: '(float)' },
  ])
  expect(compareSnapshots(api('(float)', '(int)'), api('(int)'))).toMatchObject([
    { impact: 'breaking', before: '(float)' },
  ])
})

const FILES = {
  ...config({ headers: 'geo.h', out: 'out', targets: ['linux-x64', 'linux-arm'] }),
  'geo.h': 'struct node { void *next; int id; };\n',
}

test('a snapshot is recorded, compared, and followed by a changeset', async () => {
  const folder = scratch({ ...FILES, 'package.json': '{ "name": "@acme/geo" }' })
  expect(await bindloom(folder, ['diff'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--update'),
  })
  expect((await bindloom(folder, ['diff', '--update'])).status).toBe(0)
  const recorded = read(folder, 'bindloom.api.json')
  expect(JSON.parse(recorded).libraries[0].api).toMatchObject({
    'field node.next': 'void* at 0',
    'field node.id': { 'linux-x64': 'int at 8', 'linux-arm': 'int at 4' },
  })
  const elsewhere = scratch(FILES)
  await bindloom(elsewhere, ['diff', '--update', '--snapshot', 'api/geo.json'])
  expect(read(elsewhere, 'api/geo.json')).toBe(recorded)

  writeFiles(folder, { 'geo.h': `${FILES['geo.h']}#define TICK "\`\\n---"\n` })
  expect(await bindloom(folder, ['diff', '--json'])).toMatchObject({
    status: 0,
    json: { impact: 'additive' },
  })
  expect((await bindloom(folder, ['diff', '--fail-on', 'additive'])).status).toBe(1)
  writeFiles(folder, { 'geo.h': read(folder, 'geo.h').replace('void *next; int id;', 'int id; void *next;') })
  const broken = await bindloom(folder, ['diff'])
  expect(broken.status).toBe(1)
  expect(broken.stdout).toContain(
    'breaking  changed field Geo.node.id: was int at 8, now int at 0 (linux-x64)',
  )
  expect(read(folder, 'bindloom.api.json')).toBe(recorded)

  for (let run = 0; run < 2; run++) expect((await bindloom(folder, ['diff', '--changeset'])).status).toBe(0)
  const changesets = readdirSync(join(folder, '.changeset')).map((name) => read(folder, '.changeset', name))
  expect(changesets).toEqual([expect.stringMatching(/^---\n"@acme\/geo": major\n---\n/)])
  expect(changesets[0]).toContain('- added constant `Geo.TICK`: `` string = "`\\n---" ``\n')
  expect(existsSync(join(folder, 'out'))).toBe(false)
})

test.each([
  ['{ "format": "bindloom-api", "vers', 'BL731'],
  ['', 'BL731'],
  ['{ "name": "something else" }', 'does not state its format'],
  ['{\n<<<<<<< HEAD\n', 'merge conflict'],
  ['{ "format": "bindloom-api", "version": 1, "libraries": [{ "namespace": 3 }] }', 'libraries.0.namespace'],
  ['{ "format": "bindloom-api", "version": 2 }', 'Upgrade Bindloom'],
])('the snapshot %j is refused', (text, message) => {
  expect(() => parseSnapshot(text, 'api.json')).toThrow(message)
})

test('--update leaves a file alone that it cannot read', async () => {
  const folder = scratch({ ...FILES, 'bindloom.api.json': '{ "mine": true }' })
  expect((await bindloom(folder, ['diff', '--update'])).status).toBe(1)
  expect(read(folder, 'bindloom.api.json')).toBe('{ "mine": true }')
})
