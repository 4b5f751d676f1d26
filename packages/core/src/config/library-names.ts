// The names under which the bindings load the library.
import { isInside } from '../base/disk.js'
import { isBuildOf } from '../base/library-files.js'
import type { Os } from '../base/targets.js'
import { internalNeedsDynamic, listNeedsDynamic } from '../diagnostics/config.js'
import { type Diagnostic, diagnostic, fail } from '../diagnostics/diagnostic.js'
import type { BindingConfig } from './binding-config.js'
import { forEachOs, libraryFor } from './default-names.js'
import type { Packages } from './pkg-config.js'
import type { Options } from './schema.js'

/** A header of one's own may only include those of the packages, and then keeps its name. */
function defaultName(main: string, packages: Packages | undefined, root: string): string {
  const own = libraryFor(main)
  const folders = packages ? [...packages.includeDirs, ...packages.homes] : []
  const isInstalled = folders.some((folder) => isInside(main, folder) && !isInside(root, folder))
  if (!packages || !isInstalled) return own
  const named = (name: string) => isBuildOf(name.replace(/-?[\d.]+$/, ''), own)
  return packages.libraries.find(named) ?? packages.libraries[0] ?? own
}

export function resolveNames(
  { library: given, loading }: Options,
  main: string,
  packages: Packages | undefined,
  root: string,
): Pick<BindingConfig, 'library' | 'libraryFallbacks' | 'loading'> & { notices: Diagnostic[] } {
  const on = (os: Os) =>
    [(typeof given === 'string' || Array.isArray(given) ? given : given?.[os]) ?? []].flat()
  const library = forEachOs(undefined, (os) => on(os)[0] ?? defaultName(main, packages, root))
  const rest = { windows: on('windows').slice(1), linux: on('linux').slice(1), macos: on('macos').slice(1) }
  const hasList = Object.values(rest).flat().length > 0
  if (hasList && loading === 'import') fail(listNeedsDynamic())
  const isInternal = Object.values(library).includes('__Internal') && !hasList && loading === undefined
  return {
    library,
    ...(hasList && { libraryFallbacks: rest }),
    loading: hasList ? 'dynamic' : (loading ?? 'import'),
    notices: isInternal ? [diagnostic('warning', internalNeedsDynamic())] : [],
  }
}
