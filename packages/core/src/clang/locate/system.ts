// A libclang that came with the operating system or a package manager.
import { delimiter, join } from 'node:path'
import { isFile, namesIn, realPath } from '../../base/disk.js'
import { OLDEST_LIBCLANG } from '../../diagnostics/environment.js'

// libclang-cpp is another library.
const FILE_NAME = /^libclang(-[\d.]+)?\.(so(\.\d+)*|dylib|dll)$/

const listed = (variable: string) => (process.env[variable] ?? '').split(delimiter).filter(Boolean)

function versionedFolders(parent: string): string[] {
  return namesIn(parent)
    .filter((name) => name.startsWith('llvm'))
    .flatMap((name) => [join(parent, name, 'lib'), join(parent, name, 'lib64')])
}

function systemFolders(): string[] {
  if (process.platform === 'win32') {
    return [join(process.env.ProgramFiles ?? 'C:\\Program Files', 'LLVM', 'bin'), ...listed('PATH')]
  }
  if (process.platform === 'darwin') {
    return [
      ...['/opt/homebrew/opt', '/usr/local/opt'].flatMap(versionedFolders),
      '/Library/Developer/CommandLineTools/usr/lib',
      '/Applications/Xcode.app/Contents/Developer/Toolchains/XcodeDefault.xctoolchain/usr/lib',
    ]
  }
  return [
    ...listed('LD_LIBRARY_PATH'),
    ...['/usr/lib', '/usr/lib64', '/usr/local'].flatMap(versionedFolders),
    '/usr/local/lib',
    '/usr/lib64',
    '/usr/lib',
  ]
}

/** The version that a path states, as in `llvm-14/`, `libclang-14.so` or `libclang.so.18.1`. */
function statedVersion(path: string): number | undefined {
  const [, version] =
    /(?:llvm[-@]?|libclang-)(\d+)/.exec(path) ?? /libclang\.so\.(\d\d+)\./.exec(realPath(path)) ?? []
  return version === undefined ? undefined : Number(version)
}

/** Newest first. One that states no version counts as just new enough; loading it tells. */
function librariesIn(folders: string[]) {
  return folders
    .flatMap((folder) =>
      namesIn(folder)
        .filter((name) => FILE_NAME.test(name))
        .map((name) => join(folder, name)),
    )
    .filter(isFile)
    .map((path) => ({ path, version: statedVersion(path) ?? OLDEST_LIBCLANG }))
    .sort((a, b) => b.version - a.version)
}

/** `path` is the library, its folder, or the root of an LLVM installation. */
export function libclangAt(path: string): string | undefined {
  return isFile(path) ? path : librariesIn([path, join(path, 'lib'), join(path, 'bin')])[0]?.path
}

export function findSystemLibclang(folders = systemFolders()): string | undefined {
  return librariesIn(folders).find(({ version }) => version >= OLDEST_LIBCLANG)?.path
}
