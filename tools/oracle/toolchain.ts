// Which compiler speaks for each target, and where its managed layouts can be measured.
import { dirname, join } from 'node:path'
import { TARGETS, type Rid } from '@bindloom/core'
import type { Platform } from '../cross/platform.js'
import { hostPlatform, platformFor } from '../cross/platforms.js'
import { portableCompiler } from '../cross/wine.js'
import { REPOSITORY } from '../harness/scratch.js'
import { isSystemFolder, type Subject } from './subject.js'

export interface Toolchain {
  /** Gives the figures. On Linux it is GCC over glibc's own headers, which share nothing with Bindloom. */
  compiler: Platform['compiler']
  /** Lists the declarations, which only clang can print. */
  clang: Platform['compiler']
  /** Source that includes the headers. */
  includes: string
}

export function toolchainFor({ config }: Subject, rid: Rid): Toolchain {
  const beside = config.headers.flatMap((header) => [dirname(header), dirname(dirname(header))])
  const flags = [
    ...['-std=gnu17', '-w'],
    ...config.defines.map((define) => `-D${define}`),
    ...config.includeDirs.filter((folder) => !isSystemFolder(folder)).map((folder) => `-I${folder}`),
    ...[...config.includeDirs, ...beside].flatMap((folder) => ['-idirafter', folder]),
    ...config.clangArgs,
  ]
  const includes = config.headers.map((header) => `#include "${header}"\n`).join('')
  if (TARGETS[rid].os !== 'linux') {
    const clang: Platform['compiler'] = [...portableCompiler(rid), ...flags]
    return { compiler: [...clang, '-fno-integrated-as', '-ferror-limit=0'], clang, includes }
  }
  // The real intrinsics headers would make the syntax tree a hundred times larger.
  const builtin = ['-isystem', join(REPOSITORY, 'packages/core/include/builtin')]
  return {
    compiler: [...platformFor(rid).compiler, '-ftrack-macro-expansion=0', ...flags],
    clang: ['clang-14', `--target=${TARGETS[rid].triple}`, ...builtin, ...flags],
    includes,
  }
}

/** A target that cannot be run lends its layouts to one whose pointers and `long` are as wide. */
export function platformToMeasure(rid: Rid): Platform {
  if (TARGETS[rid].os === 'macos') return hostPlatform()
  return platformFor(rid === 'win-arm64' ? 'win-x64' : rid)
}
