// From the names by which bindings import a library to the names and the place of its file.
import { basename, join } from 'node:path'
import type { Os } from './targets.js'

const EXTENSIONS = { windows: '.dll', linux: '.so', macos: '.dylib' }

const hasExtension = (name: string, os: Os) =>
  os === 'windows' ? /\.(?:dll|exe)$/i.test(name) : `${name}.`.includes(`${EXTENSIONS[os]}.`)

/** Where the `native` option keeps what it builds. */
export const nativeFolder = (out: string): string => join(out, '.native')

/** The names under which the bindings try to load the library, in order. */
export function libraryNames(
  { library, libraryFallbacks }: { library: Record<Os, string>; libraryFallbacks?: Record<Os, string[]> },
  os: Os,
): string[] {
  return [library[os], ...(libraryFallbacks?.[os] ?? [])]
}

/** The files that .NET tries for an import, in its order. */
export function probedNames(name: string, os: Os): string[] {
  const extended = name + EXTENSIONS[os]
  if (os === 'windows') return hasExtension(name, os) ? [name] : [extended, name]
  const [plain, suffixed] = [name, extended].map((each) =>
    each.includes('/') ? [each] : [each, `lib${each}`],
  )
  return (hasExtension(name, os) ? [plain, suffixed] : [suffixed, plain]).flatMap((each) => each ?? [])
}

/** What a linker would call it: `z` gives `libz.so`, and `libz.so.1` stays. */
export function libraryFileName(name: string, os: Os): string {
  const file = basename(name)
  if (hasExtension(file, os)) return file
  return (os === 'windows' || file.startsWith('lib') ? '' : 'lib') + file + EXTENSIONS[os]
}

export function isLoadedAs(file: string, name: string, os: Os): boolean {
  const fold = (text: string) => (os === 'linux' ? text : text.toLowerCase())
  return probedNames(name, os).some((each) => fold(each) === fold(basename(file)))
}

/** Whether `file` is a build of the library that the bindings call `name`: `libz.so.1` is one of `z`. */
export function isBuildOf(file: string, name: string): boolean {
  const stem = (path: string) =>
    basename(path)
      .toLowerCase()
      .replace(/^lib|(\.\d+)*\.(so|dll|dylib)(\.\d+)*$/g, '')
  return stem(file) === stem(name)
}
