// Where NuGet keeps the pinned libclang.
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { isFile } from '../../base/disk.js'
import { hostRid, TARGETS } from '../../base/targets.js'

/** The newest version that exists for all of `PUBLISHED`. */
export const PINNED_VERSION = '21.1.8'

const PUBLISHED = ['linux-x64', 'linux-arm64', 'osx-arm64', 'win-x64', 'win-arm64']
const FILE_NAMES = { windows: 'libclang.dll', linux: 'libclang.so', macos: 'libclang.dylib' }

export interface PinnedPackage {
  id: string
  /** NuGet's folder for all packages. */
  packages: string
  library: string
  isRestored(): boolean
}

export function pinnedPackage(): PinnedPackage | undefined {
  const rid = hostRid()
  if (rid === undefined || !PUBLISHED.includes(rid)) return undefined
  const id = `libclang.runtime.${rid}`
  const packages = resolve(process.env.NUGET_PACKAGES || join(homedir(), '.nuget', 'packages'))
  const folder = join(packages, id, PINNED_VERSION)
  const library = join(folder, 'runtimes', rid, 'native', FILE_NAMES[TARGETS[rid].os])
  // NuGet writes the metadata last, so without it the library may be half extracted.
  return {
    id,
    packages,
    library,
    isRestored: () => isFile(library) && isFile(join(folder, '.nupkg.metadata')),
  }
}
