// What the CMake snippet needs to know.
import { relative } from 'node:path'
import type { Os } from '../../base/targets.js'
import type { BindingConfig } from '../../config/binding-config.js'
import type { ShimBuild } from './class-plan.js'

/** `libz.so.1` -> `z`: the name without what the system adds to it. */
function linkName(file: string, os: Os): string {
  const name = file.replace(/^.*[\\/]/, '')
  const bare = name.replace(/\.so(?:\.\d+)*$|(?:\.\d+)*\.dylib$|\.dll$/i, '')
  return bare !== name && os !== 'windows' ? bare.replace(/^lib/, '') : bare
}

export function planShimBuild(
  { library, includeDirs, out }: BindingConfig,
  shim: Record<Os, string>,
): ShimBuild {
  const on = (os: Os) => ({ shim: linkName(shim[os], os), library: linkName(library[os], os) })
  const installed = (folder: string) => /^\/(?:usr|opt)\/(?:.*\/)?include(?:\/|$)/.test(folder)
  return {
    names: { windows: on('windows'), linux: on('linux'), macos: on('macos') },
    includeDirs: includeDirs.map((folder) =>
      installed(folder) ? folder : relative(out, folder).replaceAll('\\', '/') || '.',
    ),
  }
}
