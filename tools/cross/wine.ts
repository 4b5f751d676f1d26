// Windows with the MSVC ABI and no SDK: clang and lld-link build the DLL, and Wine runs it.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { TARGETS, type Rid } from '@bindloom/core'
import { run } from '../harness/run.js'
import { REPOSITORY, scratch } from '../harness/scratch.js'
import { buildSelfContained, emulate, type NativeLibrary, type Platform } from './platform.js'

type WindowsRid = 'win-x64' | 'win-x86'

const IMPORT_FOLDERS = { 'win-x64': '/usr/x86_64-w64-mingw32/lib', 'win-x86': '/usr/i686-w64-mingw32/lib' }
const IMPORTS = ['ucrtbase', 'kernel32', 'oleaut32', 'ole32', 'uuid']

/** clang for a target whose SDK is absent. The portable headers stand in for it. */
export function portableCompiler(rid: Rid): Platform['compiler'] {
  const folders = ['builtin', 'libc', ...(TARGETS[rid].os === 'windows' ? ['windows'] : [])]
  return [
    'clang-14',
    `--target=${TARGETS[rid].triple}`,
    '-nostdinc',
    ...(TARGETS[rid].os === 'windows' ? ['-fms-compatibility-version=19.33'] : []),
    ...folders.flatMap((folder) => ['-isystem', join(REPOSITORY, 'packages/core/include', folder)]),
  ]
}

async function compile(rid: WindowsRid, source: string, object: string, flags: string[]): Promise<string> {
  const [command, ...target] = portableCompiler(rid)
  const cpp = ['-std=c++20', '-fno-rtti', '-fno-exceptions', '-fno-threadsafe-statics']
  const language = source.endsWith('.cpp') ? cpp : []
  await run(command, [
    ...target,
    ...language,
    '-O1',
    '-mno-stack-arg-probe',
    ...flags,
    '-c',
    source,
    '-o',
    object,
  ])
  return object
}

/** Exports every function and variable under the name that `__declspec(dllexport)` would give it. */
async function exportOptions(rid: WindowsRid, objects: string[], definitions?: string): Promise<string[]> {
  const listed = new Set(definitions && readFileSync(definitions, 'utf8').match(/[\w?$][\w?$@]*/g))
  const table = await run('llvm-nm-14', ['--defined-only', '--extern-only', ...objects])
  return [...table.matchAll(/^[\da-f]+ ([TDBRC]) (\S+)$/gm)].flatMap(([, section, symbol = '']) => {
    const isLiteral = /^(?:__real@|__[xy]mm@|\?\?_C@)/.test(symbol)
    // On x86, a cdecl name loses its underscore; a stdcall name keeps it, with its `@8`.
    const name = rid === 'win-x86' ? symbol.replace(/^_([^@]+)$/, '$1') : symbol
    if (isLiteral || listed.has(name) || listed.has(name.replace(/^_(.+)@\d+$/, '$1'))) return []
    return [`/export:${name}${section === 'T' ? '' : ',DATA'}`]
  })
}

async function buildDll(rid: WindowsRid, library: NativeLibrary, runtime: string[]): Promise<void> {
  const { folder, name, sources, flags, definitions } = library
  const work = scratch()
  const objects: string[] = []
  const compilerFlags = flags.filter((flag) => !flag.startsWith('-l'))
  for (const source of sources)
    objects.push(await compile(rid, source, join(work, `${objects.length}.obj`), compilerFlags))

  const imports = [...IMPORTS, ...flags.filter((flag) => flag.startsWith('-l')).map((flag) => flag.slice(2))]
  const archives = imports.map((each) => join(IMPORT_FOLDERS[rid], `lib${each}.a`))
  const missing = archives.find((archive) => !existsSync(archive))
  if (missing) throw new Error(`${missing} is missing. Run tools/cross/install.sh.`)

  const exports = join(work, 'exports.rsp')
  writeFileSync(exports, (await exportOptions(rid, objects, definitions)).join('\n'))
  await run('lld-link-14', [
    ...['/dll', '/entry:bindloom_start', '/nodefaultlib', '/safeseh:no', `@${exports}`],
    ...[`/out:${join(folder, `${name}.dll`)}`, `/implib:${join(work, 'unused.lib')}`],
    ...(definitions ? [`/def:${definitions}`] : []),
    ...[...objects, ...runtime, ...archives],
  ])
}

async function buildRuntime(rid: WindowsRid): Promise<string[]> {
  const [support, work] = [join(REPOSITORY, 'tools/cross/support'), scratch()]
  const object = await compile(rid, join(support, 'runtime.cpp'), join(work, 'runtime.obj'), [])
  if (rid !== 'win-x86') return [object]
  const arithmetic = join(work, 'arithmetic.lib')
  await run('llvm-dlltool-14', ['-m', 'i386', '-d', join(support, 'x86-arithmetic.def'), '-l', arithmetic])
  return [object, arithmetic]
}

/** The prefix is kept between runs, as Wine takes long to make one. */
function wineEnvironment(): Record<string, string> {
  const prefix = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'bindloom-wine')
  mkdirSync(prefix, { recursive: true })
  return {
    WINEPREFIX: prefix,
    WINEDEBUG: '-all',
    // Without these, Wine offers to install Gecko, and a crash waits in a debugger.
    WINEDLLOVERRIDES: 'mshtml=;winedbg.exe=',
    // Under Wine 8 the runtime crashes as it collects a dynamic method, so collections are put off.
    DOTNET_GCgen0size: '8000000',
  }
}

export function winePlatform(rid: WindowsRid): Platform {
  let runtime: Promise<string[]> | undefined
  return {
    rid,
    framework: 'net10.0',
    compiler: portableCompiler(rid),
    async buildLibrary(library) {
      runtime ??= buildRuntime(rid)
      await buildDll(rid, library, await runtime)
    },
    async buildProgram(project) {
      const launcher = `${await buildSelfContained(rid, project)}.exe`
      return async (libraries, args) => {
        const env = { ...wineEnvironment(), WINEPATH: `Z:${libraries.replaceAll('/', '\\')}` }
        return (await emulate('wine', [launcher, ...args], env)).replaceAll('\r\n', '\n')
      }
    },
  }
}
