// Where the portable headers are, and which of them each target has.
import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { REPOSITORY } from '../../../../tools/harness/scratch.js'
import { TARGETS, type Os, type Rid } from '../../src/base/targets.js'

export type Folder = 'builtin' | 'libc' | 'windows'
export const FOLDERS: Folder[] = ['builtin', 'libc', 'windows']
export const INCLUDE = join(REPOSITORY, 'packages/core/include')

const POSIX = ['arpa/inet.h', 'netinet/in.h', 'pthread.h', 'sys/select.h', 'sys/socket.h', 'sys/uio.h']
const WINDOWS = ['crtdefs.h', 'io.h', 'process.h', 'winsock.h', 'winsock2.h', 'ws2tcpip.h']
const APPLE = ['Availability.h', 'AvailabilityMacros.h', 'TargetConditionals.h']

/** The headers that answer with `#error`, because the platform has no such file. */
export const ABSENT: Record<Os, string[]> = {
  windows: [...POSIX, ...APPLE],
  linux: [...WINDOWS, ...APPLE],
  macos: WINDOWS,
}

export function filesIn(folder: Folder): string[] {
  const root = join(INCLUDE, folder)
  return readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(root, name)).isFile())
    .sort()
}

/** The headers that a program for `rid` may include by name. */
export function publicHeaders(rid: Rid, folders: Folder[], language: 'c' | 'c++'): string[] {
  return folders
    .flatMap(filesIn)
    .filter((name) => !name.startsWith('detail/') && !ABSENT[TARGETS[rid].os].includes(name))
    .filter((name) => language === 'c++' || name.endsWith('.h'))
}

export const searchPath = (...folders: string[]): string[] => folders.flatMap((path) => ['-isystem', path])

export function portableArguments(rid: Rid): string[] {
  const folders = FOLDERS.map((folder) => join(INCLUDE, folder))
  return [`--target=${TARGETS[rid].triple}`, '-nostdinc', '-nostdinc++', ...searchPath(...folders)]
}

export const including = (headers: string[]): string => headers.map((name) => `#include <${name}>\n`).join('')
