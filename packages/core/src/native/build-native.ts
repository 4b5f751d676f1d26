// The stage after `output`: builds what the `native` option asks for, the shim included, and puts it in place.
import { basename } from 'node:path'
import { isBuildOf, libraryFileName, libraryNames, nativeFolder } from '../base/library-files.js'
import { Lookups } from '../config/lookups.js'
import { diagnostic } from '../diagnostics/diagnostic.js'
import { noLibraryForHost } from '../diagnostics/native.js'
import { snapshotInputs } from '../output/scan-inputs.js'
import { atSite } from './at-site.js'
import { buildWithCMake } from './cmake.js'
import { buildLibrary, standInFor } from './compile.js'
import { asProducts, findFiles, runCommand } from './given-files.js'
import { place, type Placed } from './place.js'
import type { NativeOutcome, NativeRequest, Product, Site } from './site.js'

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
  const installed = library || sharesLibrary(site) ? [] : libraryNames(config, os)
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

/** The files are replaced together once all of them are built, so a failure changes none. */
export function buildNative(request: NativeRequest): Promise<NativeOutcome<Placed>> {
  return atSite(request, async (site) => {
    const products = await buildOwn(site)
    const placed = place(nativeFolder(site.config.out), site.scratch, [
      ...products,
      ...(await buildShim(site, products)),
    ])
    return site.build.kind === 'command' && !site.build.inputs ? { ...placed, untracked: true } : placed
  })
}
