// Cold and cached runs of the CLI, beside the other generators.
import { readdirSync } from 'node:fs'
import { basename, join } from 'node:path'
import { locateLibclang } from '@bindloom/core'
import { REPOSITORY, run, scratch } from '../harness/index.js'
import { bindloom, COLD_ONE_TARGET } from './bindloom.js'
import { compare, printTable, ratio, show } from './measure.js'

const HEADERS = [
  '/usr/include/zlib.h',
  '/usr/include/sqlite3.h',
  '/usr/include/SDL2/SDL.h',
  '/usr/include/vulkan/vulkan.h',
]

/** SWIG follows no include by itself, so it is given each file that declares the API. */
function swigInterface(header: string): string {
  const sdl = () =>
    readdirSync('/usr/include/SDL2').filter((name) =>
      /^SDL(?!_(?:opengl|egl|test|syswm|vulkan|config))\w*\.h$/.test(name),
    )
  const parts: Record<string, string[] | undefined> = {
    'zlib.h': ['/usr/include/zconf.h', header],
    'SDL.h': ['SDL_stdinc.h', ...sdl()].map((name) => `/usr/include/SDL2/${name}`),
    'vulkan.h': ['/usr/include/vulkan/vk_platform.h', '/usr/include/vulkan/vulkan_core.h'],
  }
  const sdlMacros = [
    'DECLSPEC',
    'SDLCALL',
    'SDL_DEPRECATED',
    'SDL_NORETURN',
    'SDL_FORCE_INLINE static',
    'SDL_INLINE',
    '__attribute__(x)',
    'SDL_COMPILE_TIME_ASSERT(name, x)',
  ]
  return [
    '%module peer',
    ...(basename(header) === 'SDL.h' ? sdlMacros.map((macro) => `#define ${macro}`) : []),

    ...(parts[basename(header)] ?? [header]).map((path) => `%include "${path}"`),
  ].join('\n')
}

export async function benchPeers(rounds: number): Promise<void> {
  const work = scratch()
  const { path: libclang, route } = await locateLibclang({})
  await run('dotnet', [
    'build',
    join(import.meta.dirname, 'cppast'),
    '-c',
    'Release',
    '--artifacts-path',
    work,
    '-o',
    join(work, 'cppast'),
  ])
  const clangHeaders = join((await run('clang-14', ['-print-resource-dir'])).trim(), 'include')

  const cold = [
    ['Header', 'Bindloom', 'Floor', 'CppAst.CodeGen', 'bindgen', 'SWIG', '÷ CppAst', '÷ bindgen', '÷ SWIG'],
  ]
  const more = [
    ['Header', 'Default targets', '÷ one target', 'Nothing changed', '`node -e 0`', '÷ `node -e 0`'],
  ]
  for (const header of HEADERS) {
    const folder = scratch({ 'peer.i': swigInterface(header), 'swig/.keep': '' })
    const times = compare(
      {
        ours: bindloom(header, 'one', ...COLD_ONE_TARGET),
        floor: [
          process.execPath,
          join(import.meta.dirname, 'floor.cjs'),
          libclang,
          header,
          join(REPOSITORY, 'packages/core/include/builtin'),
        ],
        cppast: [join(work, 'cppast/CppAstPeer'), header, join(folder, 'peer.cs'), clangHeaders],
        bindgen: ['bindgen', '--no-rustfmt-bindings', header, '-o', 'peer.rs'],
        swig: ['swig', '-csharp', '-outdir', 'swig', 'peer.i'],
        four: bindloom(header, 'four', '--no-cache'),
        cached: bindloom(header, 'cached'),
        node: [process.execPath, '-e', '0'],
      },
      folder,
      rounds,
    )
    const { ours, floor, cppast, bindgen, swig, four, cached, node } = times
    const peers = [cppast, bindgen, swig]
    cold.push([
      basename(header),
      ...[ours, floor, ...peers].map(show),
      ...peers.map((peer) => ratio(ours.milliseconds, peer.milliseconds)),
    ])
    more.push([
      basename(header),
      show(four),
      ratio(four.milliseconds, ours.milliseconds),
      show(cached),
      show(node),
      ratio(cached.milliseconds, node.milliseconds),
    ])
  }
  printTable(`Cold run, one target, ${route} libclang`, cold)
  printTable('Four targets, and the cache', more)
}
