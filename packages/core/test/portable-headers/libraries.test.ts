// The headers of real libraries parse with the portable headers, and real system headers with builtin/.
import { existsSync, symlinkSync } from 'node:fs'
import { basename, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { beforeAll, describe, expect, test } from 'vitest'
import { run } from '../../../../tools/harness/run.js'
import { scratch } from '../../../../tools/harness/scratch.js'
import { RIDS } from '../../src/base/targets.js'
import { INCLUDE, including, portableArguments, searchPath } from './headers.js'
import { diagnose, LANGUAGES } from './libclang.js'

const PACKAGES: Record<string, string[]> = {
  'zlib1g-dev': ['zlib.h', 'zconf.h'],
  'libsqlite3-dev': ['sqlite3.h'],
  'libpng-dev': ['png.h', 'pngconf.h', 'pnglibconf.h'],
  'liblua5.4-dev': ['lua5.4', 'x86_64-linux-gnu/lua5.4-deb-multiarch.h'],
  'libvulkan-dev': ['vulkan', 'vk_video'],
  'libp11-kit-dev': ['p11-kit-1/p11-kit'],
  'libclang-14-dev': ['../lib/llvm-14/include/clang-c'],
  'libtinyxml2-dev': ['tinyxml2.h'],
  'libcurl4-openssl-dev': ['x86_64-linux-gnu/curl'],
  'directx-headers-dev': ['directx'],
}

describe('portable mode', () => {
  // Links to the libraries alone, as /usr/include would bring glibc along.
  const libraries = scratch()
  beforeAll(() => {
    for (const [debianPackage, names] of Object.entries(PACKAGES)) {
      for (const path of names.map((name) => join('/usr/include', name))) {
        if (!existsSync(path)) throw new Error(`${path} is missing: apt-get install ${debianPackage}`)
        symlinkSync(path, join(libraries, basename(path)))
      }
    }
  })

  const HEADERS = [
    ...['zlib.h', 'sqlite3.h', 'png.h', 'lua5.4/lauxlib.h', 'vulkan/vulkan.h'],
    ...['p11-kit/pkcs11.h', 'clang-c/Index.h', 'curl/curl.h'],
  ]

  test.each(RIDS)('reads the C libraries and tinyxml2 for %s', (rid) => {
    const args = [...portableArguments(rid), '-I', libraries]
    expect(HEADERS.flatMap((name) => diagnose(including([name]), 'c', args))).toEqual([])
    expect(diagnose(including(['tinyxml2.h']), 'c++', args)).toEqual([])
  })

  test.each(['win-x64', 'linux-x64'] as const)('reads d3d12.h for %s', (rid) => {
    const args = [...portableArguments(rid), '-I', libraries, '-fms-extensions', '-Wno-ignored-attributes']
    const source = including(['directx/d3d12.h'])
    expect(LANGUAGES.flatMap((language) => diagnose(source, language, args))).toEqual([])
  })
})

describe('system mode', () => {
  const builtin = searchPath(join(INCLUDE, 'builtin'))

  test('reads libstdc++, even after windows.h', () => {
    const source = including(['windows.h', 'string', 'vector', 'memory', 'functional', 'atomic', 'span'])
    const args = [...builtin, ...searchPath(join(INCLUDE, 'windows')), '-fms-extensions']
    expect(diagnose(source, 'c++', args)).toEqual([])
  })

  test.each(['SDL2/SDL.h', 'uv.h'])('reads %s over glibc', (name) => {
    expect(diagnose(including([name]), 'c', builtin)).toEqual([])
  })

  test.each([
    ['x86_64', 'c'],
    ['i686', 'c++'],
  ] as const)("reads mingw-w64's windows.h for %s as %s", (machine, language) => {
    const mingw = searchPath('/usr/share/mingw-w64/include')
    const args = [`--target=${machine}-w64-mingw32`, '-nostdinc', ...builtin, ...mingw]
    expect(diagnose(including(['windows.h', 'float.h', 'limits.h', 'stdint.h']), language, args)).toEqual([])
  })
})

test('GCC builds a COM object in C++ that C calls through its table', async () => {
  const sources = fileURLToPath(new URL('com-object', import.meta.url))
  const cwd = scratch()
  const flags = ['-Wall', '-Wextra', '-Werror', '-I', join(INCLUDE, 'windows')]
  await run('gcc', [...flags, '-c', join(sources, 'client.c')], { cwd })
  await run('g++', [...flags, join(sources, 'server.cpp'), 'client.o', '-o', 'client'], { cwd })
  expect(await run(join(cwd, 'client'), [])).toBe('query 0, refused 80004002, length 5, references 1\n')
})
