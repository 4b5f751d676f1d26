// Which of a unit's files belong to the libraries that this one uses. They are read as its own are, so that both see
// the same names and members, and are then taken out of scope.
import { groupBy } from '../../base/collections.js'
import type { BindingConfig } from '../../config/binding-config.js'
import type { NativeDeclaration } from '../../model/declarations.js'
import { realPath } from '../source/source-files.js'
import { filesInScope, type Include } from './includes.js'

export interface UsedFiles {
  /** Real paths. */
  files: Set<string>
  /** The library's own headers. The config's may start with those of a used library. */
  headers: string[]
}

/** A header that both libraries name is in the scope of both, with all that it includes. Real paths. */
export function ownFiles({ files, headers }: UsedFiles, includes: Include[]): Set<string> {
  const scope = filesInScope(headers, includes)
  if (files.size === 0) return scope
  const common = new Set(headers.map(realPath).filter((header) => files.has(header)))
  const byIncluder = groupBy(includes, ({ from }) => from?.real)
  for (const real of common) for (const { to } of byIncluder.get(real) ?? []) if (to) common.add(to.real)
  return new Set([...scope].filter((real) => !files.has(real) || common.has(real)))
}

/** What the config asks for by name is this library's, wherever it is declared. */
export function disown(
  { macros, variadics, classes }: BindingConfig,
  declarations: Iterable<NativeDeclaration>,
  paths: Set<string>,
): void {
  const asked = new Set([macros, classes?.templates ?? {}, ...Object.values(variadics)].flatMap(Object.keys))
  for (const each of paths.size > 0 ? declarations : [])
    if (paths.has(each.location.file) && !asked.has(each.name))
      Object.assign(each, { inScope: false, foreign: true })
}
