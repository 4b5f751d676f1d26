import { symlinkSync } from 'node:fs'
import { join, relative } from 'node:path'
import { describe, expect, test } from 'vitest'
import { scratch } from '../../../../tools/harness/index.js'
import { mainHeader, namespaceFor, shimLibraryFor } from '../../src/config/default-names.js'
import { resolveConfigs } from '../../src/index.js'
import { BASIC, configOf, errorsOf } from './resolve.js'

const headers = 'native/*.h'
const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']))
const headersOf = (config) => config.headers.map((path) => relative(config.root, path))

test('a header and a project are enough', async () => {
  const config = await configOf(
    { headers, project: 'App/App.fsproj' },
    empty('native/zlib.h', 'App/App.fsproj'),
  )
  expect(config).toMatchObject({
    languages: ['fsharp'],
    out: join(config.root, 'App/Generated'),
    library: { windows: 'zlib', linux: 'zlib', macos: 'zlib' },
    namespace: 'Zlib',
    targets: ['win-x64', 'linux-x64', 'linux-arm64', 'osx-arm64'],
    targetsNamed: false,
    shim: undefined,
  })
})

test('values are normalised', async () => {
  const config = await configOf({
    headers,
    lang: ['fsharp', 'csharp', 'fsharp'],
    targets: ['osx-x64', 'win-x86'],
    library: { linux: 'libz.so.1' },
    shim: true,
    defines: { A: true, B: false, C: 0, D: 'x y' },
    enums: { Level: 'LOG_*' },
  })
  expect(config).toMatchObject({
    languages: ['csharp', 'fsharp'],
    targets: ['win-x86', 'osx-x64'],
    targetsNamed: true,
    library: { windows: 'zlib', linux: 'libz.so.1' },
    shim: { library: { windows: 'zlib_shim', linux: 'libz_shim.so' } },
    defines: ['A', 'C=0', 'D=x y'],
    enums: { Level: ['LOG_*'] },
  })
})

describe('the project', () => {
  test('is discovered when it is the only one', async () => {
    const files = { ...BASIC, ...empty('node_modules/x/X.csproj', 'App/obj/Y.csproj') }
    expect((await configOf({ headers }, files)).project).toMatch(/App\.csproj$/)
  })

  test('is not looked for when there is an output folder, which means C#', async () => {
    const config = await configOf({ headers, out: 'gen' }, empty('native/a.h', 'App.fsproj'))
    expect(config).toMatchObject({ project: undefined, languages: ['csharp'] })
  })

  test('is explained when it is absent, ambiguous or of another kind', async () => {
    expect(await errorsOf({ headers }, empty('native/a.h'))).toContain("Set 'project' to yours, or 'out'")
    expect(await errorsOf({ headers }, { ...BASIC, 'B/B.fsproj': '' })).toContain(
      'App/App.csproj, B/B.fsproj',
    )
    expect(await errorsOf({ headers, project: 'No.csproj' })).toContain("'<root>/No.csproj' does not exist")
    expect(await errorsOf({ headers, project: 'A.sln' }, { ...BASIC, 'A.sln': '' })).toContain('BL008')
  })

  test('gets a folder for each of several libraries', async () => {
    const root = scratch({ ...BASIC, 'native/png.h': '' })
    const configs = await resolveConfigs([{ headers: 'native/zlib.h' }, { headers: 'native/png.h' }], {
      root,
    })
    expect(configs.map(({ out }) => relative(root, out))).toEqual(['App/Generated/Zlib', 'App/Generated/Png'])
  })
})

describe('headers', () => {
  test('keep the order of their entries, sorted within a glob, without repeats or exclusions', async () => {
    const files = empty('n/z.h', 'n/b.h', 'n/a.h', 'n/sub/c.h', 'n/sub/private.h', 'n/node_modules/d.h')
    const config = await configOf({ headers: ['n/z.h', 'n/**/*.h', '!**/private.h'], out: 'o' }, files)
    expect(headersOf(config)).toEqual(['n/z.h', 'n/a.h', 'n/b.h', 'n/sub/c.h'])
  })

  test('that are not there are errors', async () => {
    expect(await errorsOf({ headers: [headers, 'native/*.hpp'] })).toContain("'native/*.hpp' matches no file")
    expect(await errorsOf({ headers: 'native/zlb.h' })).toContain("'<root>/native/zlb.h' does not exist")
    expect(await errorsOf({ headers: 'native' })).toContain("write 'native/*.h'")
    expect(await errorsOf({})).toContain('BL003')
    expect(await errorsOf([])).toContain('BL003')
  })

  test('are found on the include path', async () => {
    expect(headersOf(await configOf({ headers: 'zlib.h', includeDirs: ['native'] }))).toEqual([
      'native/zlib.h',
    ])
  })

  test.each(['my lib', 'größe 库', 'v[1]', '{a,b}', 'x (copy)', '!new'])(
    'are found in a folder named %s',
    async (name) => {
      const root = join(scratch(empty(`${name}/${name}/${name}.h`, `${name}/App.csproj`)), name)
      for (const pattern of [
        `./${name}/*.h`,
        `${name}/${name}.h`,
        `${root}/${name}/*.h`,
        `.\\${name}\\*.h`,
        '**/*.h',
      ]) {
        const [config] = await resolveConfigs({ headers: pattern }, { root })
        expect(config.headers, pattern).toEqual([join(root, name, `${name}.h`)])
      }
    },
  )

  test('are found through symbolic links, once', async () => {
    const root = scratch(empty('real/a.h', 'other/b.h'))
    symlinkSync('real', join(root, 'native'))
    symlinkSync('../other/b.h', join(root, 'real/b.h'))
    const [config] = await resolveConfigs({ headers: [headers, 'real/a.h'], out: 'o' }, { root })
    expect(headersOf(config)).toEqual(['native/a.h', 'native/b.h'])
  })
})

describe('derived names', () => {
  test.each([
    ['sqlite3.h', 'Sqlite3'],
    ['SDL.h', 'SDL'],
    ['my_math-lib.v2.hpp', 'MyMathLibV2'],
    ['7z.h', '_7z'],
    ['u\u0308ber all.h', 'ÜberAll'],
  ])('%s gives the namespace %s', (header, namespace) => {
    expect(namespaceFor(header)).toBe(namespace)
  })

  test.each([
    [['/x/curl/easy.h', '/x/curl/curl.h', '/x/curl/ws.h'], 'curl'],
    [['/x/SDL_audio.h', '/x/SDL.h', '/x/gl.h'], 'SDL'],
    [['/x/api.h', '/x/geometry.h', '/x/types.h', '/x/util.h'], 'geometry'],
    [['/x/detail/a.h', '/x/geometry.h'], 'geometry'],
    [['/x/abc.h', '/x/abd.h'], 'abc'],
    [['/work/a.h', '/work/work.h'], '/a'],
  ])('%j is named after %s', (paths, name) => {
    expect(mainHeader(paths, '/work')).toMatch(new RegExp(`${name}\\.h$`))
  })

  test('follow the first entry, whatever the later ones match', async () => {
    const config = await configOf({ headers: ['native/zlib.h', headers] }, { ...BASIC, 'native/z.h': '' })
    expect(config.namespace).toBe('Zlib')
  })

  test("the shim's name keeps the library's extension", () => {
    expect(['z', 'z.dll', 'libz.so.1.2', 'libz.1.dylib', 'lua5.4'].map(shimLibraryFor)).toEqual([
      'z_shim',
      'z_shim.dll',
      'libz_shim.so',
      'libz_shim.dylib',
      'lua5.4_shim',
    ])
  })
})
