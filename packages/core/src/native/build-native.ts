// The stage after `output`: builds what the `native` option asks for, the shim included, and puts it in place.
import { basename, dirname } from 'node:path'
import { groupBy } from '../base/collections.js'
import { isInside } from '../base/disk.js'
import type { Inputs } from '../base/files.js'
import { isBuildOf, libraryFileName } from '../base/library-files.js'
import { hostRid, TARGETS } from '../base/targets.js'
import type { BindingConfig } from '../config/binding-config.js'
import { Lookups } from '../config/lookups.js'
import type { NativeBuild } from '../config/native-build.js'
import { type Diagnostic, diagnostic, fail } from '../diagnostics/diagnostic.js'
import { noLibraryForHost, unknownHost } from '../diagnostics/native.js'
import { diagnosticsOf } from '../diagnostics/outcome.js'
import { cannotWrite } from '../diagnostics/output.js'
import { snapshotInputs } from '../output/scan-inputs.js'
import { lockFolder } from '../output/write.js'
import { buildWithCMake } from './cmake.js'
import { buildLibrary, standInFor } from './compile.js'
import { asProducts, findFiles, runCommand } from './given-files.js'
import { nativeFolder, place, type Placed, prepareFolder } from './place.js'
import type { Product, Site } from './site.js'

export interface NativeRequest {
  config: BindingConfig
  build: NativeBuild
  /** The generated files, and the headers that they came from. */
  generated: string[]
  headers: Inputs
  /** What was placed for the libraries that it `uses`. */
  used: string[]
  signal: AbortSignal
}

export interface NativeOutcome {
  /** Absent after an error. */
  placed?: Placed
  diagnostics: Diagnostic[]
  inputs: Inputs
}

const hostProduct = ({ rid }: Site, file: string): Product => ({ rid, file, name: basename(file) })

const sharesLibrary = ({ config, os }: Site) => config.shim?.library[os] === config.library[os]

async function buildOwn(site: Site): Promise<Product[]> {
  const { config, build, os, rid, shimSource } = site
  switch (build.kind) {
    case 'installed':
      return []
    case 'sources': {
      const name = libraryFileName(config.library[os], os)
      // A wide glob may take in the output folder.
      const own = build.sources.filter((source) => source !== shimSource)
      const sources = shimSource && sharesLibrary(site) ? [...own, shimSource] : own
      return [hostProduct(site, await buildLibrary(site, { name, sources, choices: [{ neighbours: [] }] }))]
    }
    case 'cmake':
      return asProducts(site, rid, await buildWithCMake(site, build), true)
    case 'command':
      return runCommand(site, build)
    case 'files': {
      const lookups = new Lookups()
      site.inputs.push(lookups)
      const products = await findFiles(site, build.files, lookups)
      site.inputs.push(
        await snapshotInputs(
          products.map(({ file }) => file),
          Date.now(),
        ),
      )
      return products
    }
  }
}

async function buildShim(site: Site, products: Product[]): Promise<Product[]> {
  const { config, build, os, rid, shimSource } = site
  const name = config.shim?.library[os]
  if (!name || !shimSource) return []
  const beside = products.filter((each) => each.rid === rid)
  // The user's own build has made it, alone or as a part of the library.
  if (beside.some((each) => isBuildOf(each.name, name))) return []
  const [library] = beside
  if (!library && build.kind !== 'installed') {
    site.warnings.push(diagnostic('warning', noLibraryForHost(rid)))
    return []
  }
  const neighbours = beside.map((each) => each.file)
  const isForeign = library && build.kind !== 'sources' && os === 'linux'
  const installed =
    library || sharesLibrary(site) ? [] : [config.library[os], ...(config.libraryFallbacks?.[os] ?? [])]
  const file = await buildLibrary(site, {
    name: libraryFileName(name, os),
    sources: [shimSource],
    choices: [
      ...(isForeign ? [{ neighbours: [await standInFor(site, library.name), ...neighbours] }] : []),
      ...installed.map((each) => ({ neighbours, installed: each })),
      // A library may be all headers.
      { neighbours },
    ],
  })
  return [hostProduct(site, file)]
}

/** Never rejects. The files are replaced together once all of them are built, so a failure changes none. */
export async function buildNative({ generated, used, ...request }: NativeRequest): Promise<NativeOutcome> {
  const { config, signal } = request
  const folder = nativeFolder(config.out)
  const gathered: Pick<Site, 'inputs' | 'warnings'> = { inputs: [], warnings: [] }
  let placed: Placed | undefined
  let errors: Diagnostic[] = []
  try {
    const rid = hostRid() ?? fail(unknownHost())
    const site: Site = {
      ...request,
      ...gathered,
      rid,
      os: TARGETS[rid].os,
      scratch: prepareFolder(folder),
      shimSource: generated.find((path) => /[\\/]Shim\.g\.c(?:pp)?$/.test(path)),
      used: used.filter((file) => basename(dirname(file)) === rid),
    }
    // Another build, such as a watcher's, may take any time.
    const release = await lockFolder(site.scratch, signal)
    try {
      const products = await buildOwn(site)
      placed = place(folder, site.scratch, [...products, ...(await buildShim(site, products))])
      if (site.build.kind === 'command' && !site.build.inputs) placed.untracked = true
    } finally {
      await release()
    }
  } catch (error) {
    const isDisk = error instanceof Error && 'syscall' in error
    errors = isDisk
      ? [diagnostic('error', cannotWrite(folder, error as NodeJS.ErrnoException))]
      : diagnosticsOf(error)
  }
  // Our own files change during a run, which is no reason for another.
  const isInput = (path: string) => !isInside(path, folder) && !generated.includes(path)
  const read = gathered.inputs.flatMap((each) => each.read).filter(({ path }) => isInput(path))
  const distinct = <T>(items: T[]) =>
    [...groupBy(items, (each) => JSON.stringify(each)).values()].map(([first]) => first)
  return {
    placed,
    diagnostics: [...distinct(gathered.warnings), ...errors],
    inputs: {
      read: distinct(read),
      missing: gathered.inputs.flatMap((each) => each.missing).filter(isInput),
    },
  }
}
