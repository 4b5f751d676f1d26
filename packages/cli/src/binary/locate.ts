// Finding a native library as .NET does: each of its names beside the app, and then wherever the system looks.
import { execFile } from 'node:child_process'
import { delimiter, dirname, isAbsolute, join } from 'node:path'
import { promisify } from 'node:util'
import { BindloomError, probedNames, type Rid, TARGETS } from '@bindloom/core'
import { isFile } from '../shell/files.js'
import type { Image } from './bytes.js'
import { readLibrary } from './library.js'

export interface Located {
  file: string
  image: Image
  /** The variable through which it was found, which another shell or an IDE may not have. */
  through?: string
}

const SEARCH_VARIABLES = { linux: 'LD_LIBRARY_PATH', macos: 'DYLD_LIBRARY_PATH', windows: 'PATH' }
const SYSTEM_FOLDERS = {
  linux: ['/lib', '/usr/lib', '/lib64', '/usr/lib64'],
  macos: ['/usr/local/lib', '/usr/lib'],
  windows: ['System32', ''].map((folder) => join(process.env.SystemRoot ?? 'C:\\Windows', folder)),
}

const outputOf = (program: string, args: string[]) =>
  promisify(execFile)(program, args, { env: { ...process.env, LC_ALL: 'C' } }).then(
    ({ stdout }) => stdout,
    () => '',
  )

/** The loader's cache, and the folders that it tries beside that. */
async function linuxPlaces(rid: Rid): Promise<{ cached: Map<string, string[]>; folders: string[] }> {
  const cached = new Map<string, string[]>()
  for (const [, name = '', file = ''] of (await outputOf('/sbin/ldconfig', ['-p'])).matchAll(
    /^\s+(\S+) .* => (.*)$/gm,
  ))
    cached.set(name, [...(cached.get(name) ?? []), file])
  const multiarch = TARGETS[rid].triple.replace('armv7', 'arm')
  return { cached, folders: ['/lib', '/usr/lib'].map((folder) => join(folder, multiarch)) }
}

function imageFor(file: string, rid: Rid): Image | undefined {
  try {
    return isFile(file) ? readLibrary(file).find((image) => image.rid === rid) : undefined
  } catch (error) {
    // The loader passes over it too, as it does over a linker script called libc.so.
    if (error instanceof BindloomError) return undefined
    throw error
  }
}

/** `beside` are the folders whose files reach the app's own. */
export async function locateLibrary(
  names: string[],
  rid: Rid,
  beside: string[],
): Promise<Located | undefined> {
  const { os } = TARGETS[rid]
  const variable = SEARCH_VARIABLES[os]
  const searched = (process.env[variable] ?? '').split(delimiter).filter(Boolean)
  const linux = os === 'linux' ? await linuxPlaces(rid) : undefined
  const system = [...(linux?.folders ?? []), ...SYSTEM_FOLDERS[os]]
  // .NET maps this one name itself.
  const given = names.map((name) => (os === 'linux' && /^(?:lib)?c$/.test(name) ? 'libc.so.6' : name))
  for (const name of given.flatMap((each) => probedNames(each, os))) {
    const inFolders = (folders: string[]) => folders.map((folder) => join(folder, name))
    const files = [
      ...inFolders([...beside, ...searched]),
      ...(linux?.cached.get(name) ?? []),
      ...inFolders(system),
    ]
    for (const file of isAbsolute(name) ? [name] : files) {
      const image = imageFor(file, rid)
      const isSearched =
        searched.some((folder) => join(folder, name) === file) && !system.includes(dirname(file))
      if (image) return { file, image, through: isSearched && os !== 'windows' ? variable : undefined }
    }
  }
  return undefined
}

/** The libraries that `file` needs and the loader cannot find. Known on Linux only. */
export async function missingDependencies(file: string): Promise<string[]> {
  const listed = process.platform === 'linux' ? await outputOf('ldd', [file]) : ''
  return [...listed.matchAll(/^\s+(\S+) => not found/gm)].map(([, name = '']) => name)
}
