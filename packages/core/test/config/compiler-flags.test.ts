import { join } from 'node:path'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { scratch } from '../../../../tools/harness/index.js'
import { BASIC, configOf, errorsOf } from './resolve.js'

const headers = 'native/zlib.h'

afterEach(() => vi.unstubAllEnvs())

describe('compileCommands', () => {
  const withDatabase = (entries, more = {}) => ({
    ...BASIC,
    'build/compile_commands.json': JSON.stringify(entries.map((entry) => ({ directory: '.', ...entry }))),
    ...more,
  })
  const flagsOf = (entries, more = {}, options = {}) =>
    configOf({ headers, compileCommands: 'build', ...options }, withDatabase(entries, more))

  test('takes the flags of the source that is named like the header', async () => {
    const command = `cc -I../inc -I "../my dir" -isystem /opt/x /Data/x.c -DA -D B=2 -DS=\\"hi\\" '-DT=a b' -DH=$HOME -DG=* -DNO -UNO -c x.c`
    const entries = [
      { file: '../native/other.c', command: 'cc -DOTHER' },
      { file: '../src/zlib.c', command },
    ]
    const config = await flagsOf(entries, {}, { defines: ['A=mine'], includeDirs: ['first'] })
    expect(config.includeDirs).toEqual([
      ...['first', 'inc', 'my dir'].map((name) => join(config.root, name)),
      '/opt/x',
    ])
    expect(config.defines).toEqual(['A', 'B=2', 'S="hi"', 'T=a b', 'H=$HOME', 'G=*', 'A=mine'])
  })

  test('falls back on the nearest source, and reads response files', async () => {
    const entries = [
      { file: '../tests/t.c', arguments: ['cc', '-DTEST'] },
      { file: '../native/inflate.c', arguments: ['cc', '@flags.rsp', '-DNEAR'] },
    ]
    expect((await flagsOf(entries, { 'build/flags.rsp': '-DFROM_FILE\n' })).defines).toEqual([
      'FROM_FILE',
      'NEAR',
    ])
  })

  test("understands MSVC's spelling", async () => {
    const config = await flagsOf([
      { file: 'zlib.c', command: 'C:\\VS\\bin\\cl.exe /nologo /DWIN32 /I..\\inc -DX=1' },
    ])
    expect(config).toMatchObject({ defines: ['WIN32', 'X=1'], includeDirs: [join(config.root, 'inc')] })
  })

  test('explains a file that is missing, empty or something else', async () => {
    const options = { headers, compileCommands: 'build/compile_commands.json' }
    expect(await errorsOf(options)).toContain("Correct 'compileCommands'")
    expect(await errorsOf(options, withDatabase([]))).toContain('it lists no source file')
    expect(await errorsOf(options, withDatabase([{}]))).toContain('BL017')
  })
})

describe('pkgConfig', () => {
  test('gives include folders and defines, and the header is found in them', async () => {
    const name = 'voilà Å sdk'
    const prefix = scratch({
      [`${name}/demo.h`]: '',
      'demo.pc': `Name: demo\nDescription: d\nVersion: 1\nCflags: -I"\${pcfiledir}/${name}" -DDEMO=1 -pthread\n`,
    })
    vi.stubEnv('PKG_CONFIG_PATH', prefix)
    expect(await configOf({ headers: 'demo.h', pkgConfig: 'demo' })).toMatchObject({
      headers: [join(prefix, name, 'demo.h')],
      includeDirs: [join(prefix, name)],
      defines: ['DEMO=1'],
    })
  })

  test.each([
    [{ headers: 'zlib.h', pkgConfig: 'zlib' }, 'z'],
    [{ headers: 'SDL.h', pkgConfig: 'sdl2' }, 'SDL2'],
    [{ headers: 'lua.h', pkgConfig: ['zlib', 'lua5.4'], library: 'given' }, 'given'],
    [{ headers: 'lua.h', pkgConfig: ['zlib', 'lua5.4'] }, 'lua5.4'],
    // The project's own header, which only includes the package's.
    [{ headers: 'native/zlib.h', pkgConfig: 'sdl2' }, 'zlib'],
  ])('%j loads %s', async (options, name) => {
    expect((await configOf(options)).library.linux).toBe(name)
  })

  test('explains an unknown package, and a missing program', async () => {
    expect(await errorsOf({ headers, pkgConfig: ['no-such-package'] })).toMatch(/BL019.*'no-such-package'/)
    vi.stubEnv('PATH', '')
    expect(await errorsOf({ headers, pkgConfig: 'zlib' })).toContain('apt-get install pkg-config')
  })
})
