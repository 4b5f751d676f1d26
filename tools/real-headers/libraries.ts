// Libraries whose headers are bound as Debian installs them.
import { realpathSync } from 'node:fs'
import { dirname } from 'node:path'
import type { BindloomOptions } from '@bindloom/core'
import { attempt, run } from '../harness/run.js'
import { bindSubject, type Subject } from '../oracle/subject.js'

export interface RealLibrary {
  name: string
  debianPackage: string
  /** As the package's file list ends. */
  headers: string[]
  /** The shared object, as the loader is asked for it. */
  file: string
}

const library = (name: string, debianPackage: string, file: string, ...headers: string[]): RealLibrary => ({
  name,
  debianPackage,
  file,
  headers,
})

export const LIBRARIES = [
  library('zlib', 'zlib1g-dev', 'libz.so.1', 'zlib.h'),
  library('sqlite3', 'libsqlite3-dev', 'libsqlite3.so.0', 'sqlite3.h'),
  library('libpng', 'libpng-dev', 'libpng16.so.16', 'libpng16/png.h'),
  library('libcurl', 'libcurl4-openssl-dev', 'libcurl.so.4', 'curl/curl.h'),
  library('lua', 'liblua5.4-dev', 'liblua5.4.so.0', 'lua.h', 'lauxlib.h', 'lualib.h'),
  library('libuv', 'libuv1-dev', 'libuv.so.1', 'uv.h'),
  library('sdl2', 'libsdl2-dev', 'libSDL2-2.0.so.0', 'SDL2/SDL.h'),
  library('vulkan', 'libvulkan-dev', 'libvulkan.so.1', 'vulkan/vulkan.h'),
  library('pkcs11', 'libp11-kit-dev', 'libp11-kit.so.0', 'p11-kit/pkcs11.h'),
  library('clang-c', 'libclang-14-dev', 'libclang-14.so.13', 'clang-c/Index.h'),
]

async function installedHeaders({ debianPackage }: RealLibrary): Promise<string[]> {
  const { status, stdout } = await attempt('dpkg', ['--listfiles', debianPackage])
  if (status !== 0) throw new Error(`${debianPackage} is not installed: apt-get install ${debianPackage}`)
  return stdout.split('\n').filter((file) => file.endsWith('.h'))
}

export async function versionOf({ debianPackage }: RealLibrary): Promise<string> {
  const version = await run('dpkg-query', ['--show', '--showformat=${Version}', debianPackage])
  return /^(?:\d+:)?(\d+(?:\.\d+)*)/.exec(version)?.[1] ?? version
}

/** Only the headers, the library and a namespace are given; every other option keeps its default. */
export async function bindLibrary(
  real: RealLibrary,
  options: Partial<BindloomOptions> = {},
): Promise<Subject> {
  const installed = await installedHeaders(real)
  const headers = real.headers.map((header) => {
    const found = installed.find((file) => file.endsWith(`/${header}`))
    if (!found) throw new Error(`${real.debianPackage} has no ${header}.`)
    return found
  })
  // The package says which files of the folder tree are the library's, so one that Bindloom leaves out is noticed.
  const inTree = installed.filter((file) => headers.some((header) => file.startsWith(`${dirname(header)}/`)))
  const own = new Set(inTree.flatMap((file) => [file, realpathSync(file)]))
  const namespace = `Real.${real.name.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase())}`
  return bindSubject({ headers, library: real.file, namespace, ...options }, '/', (file) => own.has(file))
}
