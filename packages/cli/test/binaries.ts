// Real libraries for other platforms, built with no SDK.
import { join } from 'node:path'
import { run } from '../../../tools/harness/index.js'
import { TARGETS } from '../../core/src/base/targets.js'

/** Builds `source` in `folder` for `rid`, as `output`. `flags` go to the linker. */
export async function crossBuild(
  folder: string,
  source: string,
  rid: string,
  output: string,
  flags: string[] = [],
) {
  const { triple, os } = TARGETS[rid]
  const object = `${source}.${rid}.o`
  const pic = os === 'linux' ? ['-fPIC'] : []
  await run('clang-14', [`--target=${triple}`, ...pic, '-c', source, '-o', object], { cwd: folder })
  const architecture = rid === 'osx-x64' ? 'x86_64' : 'arm64'
  const [linker, ...args] = {
    linux: ['ld.lld-14', '-shared', '-o', output],
    windows: ['lld-link-14', '/dll', '/noentry', '/nodefaultlib', `/out:${output}`],
    macos: [
      'ld64.lld-14',
      '-dylib',
      '-arch',
      architecture,
      '-platform_version',
      'macos',
      '11.0',
      '11.0',
      '-o',
      output,
    ],
  }[os]
  await run(linker, [...args, object, ...flags], { cwd: folder })
  return join(folder, output)
}
