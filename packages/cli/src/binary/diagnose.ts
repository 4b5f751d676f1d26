// Whether the app will find each library that the bindings import, and every symbol in it.
import { dirname, join } from 'node:path'
import {
  hostRid,
  libraryFileName,
  libraryNames,
  type LibraryResult,
  nativeFolder,
  type Rid,
  TARGETS,
} from '@bindloom/core'
import { globSync } from 'tinyglobby'
import { statSync } from 'node:fs'
import { count, listed, shown } from '../shell/text.js'
import { coverageOf } from './coverage.js'
import { locateLibrary, missingDependencies } from './locate.js'

export type Finding = [status: 'ok' | 'warning' | 'error', detail: string]

/** What `native` has built, or else the output folders of the project and its neighbours, the latest first. */
function appFolders({ config }: LibraryResult, rid: Rid): string[] {
  if (config.buildsNative) return [join(nativeFolder(config.out), rid)]
  const cwd = config.project ? dirname(dirname(config.project)) : config.root
  const apps = globSync('{,*/}bin/**/*.runtimeconfig.json', { cwd, absolute: true, deep: 5 })
  return apps
    .sort((a, b) => statSync(dirname(b)).mtimeMs - statSync(dirname(a)).mtimeMs)
    .flatMap((app) => [join(dirname(app), 'runtimes', rid, 'native'), dirname(app)])
}

function notFound({ config }: LibraryResult, name: string, shim: boolean, rid: Rid): Finding {
  const { os } = TARGETS[rid]
  const file = libraryFileName(name, os)
  const absent = `.NET would not find ${file}.`
  if (config.package?.native?.[rid]) return ['warning', `${absent} Only the package will hold it.`]
  if (shim && !config.buildsNative) return ['error', `${absent} Set 'native', which builds the shim.`]
  const remedy = config.buildsNative
    ? "Run 'bindloom generate', which builds it; with 'native: true', install it."
    : "Set 'native' to its sources or files, or install it. If it has another name, set 'library'."
  // The system's own libraries are not files there.
  return [os === 'macos' && !config.buildsNative ? 'warning' : 'error', `${absent} ${remedy}`]
}

async function diagnosePart(
  library: LibraryResult,
  names: string[],
  shim: boolean,
  rid: Rid,
): Promise<Finding[]> {
  const wanted =
    library.report?.symbols.filter((each) => each.shim === shim && each.targets.includes(rid)) ?? []
  const [name = ''] = names
  if (wanted.length === 0 || name === '__Internal') return []
  const found = await locateLibrary(names, rid, appFolders(library, rid))
  if (!found) return [notFound(library, name, shim, rid)]
  const file = shown(found.file)
  const needs = await missingDependencies(found.file)
  if (needs.length > 0) return [['error', `${file} needs ${listed(needs)}, which the loader would not find.`]]
  const missing = coverageOf(found.image, wanted, []).missing.map(({ symbol }) => symbol)
  const findings: Finding[] = []
  if (missing.length > 0) {
    const remedy =
      "Calling one throws. Use the library that goes with the headers, or list them under 'exclude'."
    findings.push([
      'warning',
      `${file} lacks ${count(missing.length, 'symbol')}: ${listed(missing)}. ${remedy}`,
    ])
  }
  if (found.through)
    findings.push([
      'warning',
      `${file} is found only through ${found.through}. 'native: { files }' puts it beside the app.`,
    ])
  return findings.length > 0 ? findings : [['ok', `${file} has every symbol`]]
}

export async function diagnoseLibrary(library: LibraryResult): Promise<Finding[]> {
  const { config, report } = library
  const rid = hostRid()
  if (!rid || !report?.targets.includes(rid))
    return [
      [
        'warning',
        `${config.namespace} is not generated for this machine, so its library was not looked for.`,
      ],
    ]
  const { os } = TARGETS[rid]
  return [
    ...(await diagnosePart(library, libraryNames(config, os), false, rid)),
    ...(config.shim ? await diagnosePart(library, [config.shim.library[os]], true, rid) : []),
  ]
}
