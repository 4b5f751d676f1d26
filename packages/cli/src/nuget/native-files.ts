// The native libraries of a package. Each is read first, because a wrong one would only fail on a user's machine.
import { basename, dirname, resolve } from 'node:path'
import {
  type BindingConfig,
  diagnostic,
  type Diagnostic,
  fail,
  isLoadedAs,
  libraryFileName,
  libraryNames,
  type Rid,
  RIDS,
  TARGETS,
} from '@bindloom/core'
import { readLibrary } from '../binary/library.js'
import { messages } from '../shell/messages.js'
import { oneOf } from '../shell/usage.js'

export interface NativeFile {
  rid: Rid
  file: string
}

/** From `--native [RID=]FILE`. Without a RID, the file goes to each target that it was built for. */
export async function nativeFromFlags(values: string[]): Promise<NativeFile[]> {
  const files: NativeFile[] = []
  for (const value of values) {
    const [, rid, path = value] = /^([\w-]+)=(.+)$/s.exec(value) ?? []
    const file = resolve(path)
    const rids = rid ? [await oneOf('native', rid, RIDS)] : readLibrary(file).map((image) => image.rid)
    files.push(...rids.map((each) => ({ rid: each, file })))
  }
  return files
}

export function packagePath({ rid, file }: NativeFile): string {
  return `runtimes/${rid}/native/${basename(file)}`
}

/** For each target, the first of these that has any: `given`, `package.native`, and what `native` has built. */
export function nativeFiles(
  config: BindingConfig,
  targets: Rid[],
  given: NativeFile[],
  built: string[],
): NativeFile[] {
  const builtFor = (rid: Rid) =>
    built.filter((file) => targets.includes(rid) && basename(dirname(file)) === rid)
  const configured = RIDS.filter((rid) => !given.some((each) => each.rid === rid)).flatMap((rid) =>
    [config.package?.native?.[rid] ?? builtFor(rid)]
      .flat()
      .map((path) => ({ rid, file: resolve(config.root, path) })),
  )
  const paths = new Set<string>()
  for (const each of [...configured, ...given]) {
    const { rid, file } = each
    const actual = readLibrary(file).map((image) => image.rid)
    if (!actual.includes(rid)) fail(messages.wrongNativeTarget(rid, actual), { file })
    if (!targets.includes(rid)) fail(messages.notATarget(rid), { file })
    if (paths.has(packagePath(each).toLowerCase()))
      fail(messages.nativeNameClash(packagePath(each)), { file })
    paths.add(packagePath(each).toLowerCase())
  }
  return [...configured, ...given]
}

/** Warnings for the targets on which the bindings would not find their library in the package. */
export function nativeGaps(config: BindingConfig, targets: Rid[], files: NativeFile[]): Diagnostic[] {
  const absent = targets.filter((rid) => !files.some((each) => each.rid === rid))
  const misnamed = targets
    .filter((rid) => !absent.includes(rid))
    .flatMap((rid) => {
      const { os } = TARGETS[rid]
      const shipped = files.filter((each) => each.rid === rid)
      const own = libraryNames(config, os)
      const shim =
        config.shim && config.shim.library[os] !== config.library[os] ? [[config.shim.library[os]]] : []
      return [own, ...shim].flatMap((names) => {
        const [name = ''] = names
        if (shipped.some(({ file }) => names.some((each) => isLoadedAs(file, each, os)))) return []
        return diagnostic('warning', messages.nativeNotLoadable(rid, name, libraryFileName(name, os)))
      })
    })
  return [...misnamed, ...(absent.length > 0 ? [diagnostic('notice', messages.nativeAbsent(absent))] : [])]
}
