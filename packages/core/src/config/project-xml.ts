// What a .NET project and the files that it imports say, as far as that can be told without MSBuild.
import { basename, dirname, join, sep } from 'node:path'
import { ancestry, isFile } from '../base/disk.js'
import { Lookups, resolvePath } from './lookups.js'

/** In the output folder. It compiles the bindings. */
export const PROPS = 'Bindloom.props'
/** Beside the project. It imports the former, and brings the bindings up to date first. */
export const TARGETS = 'Bindloom.targets'

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }

export interface ProjectXml {
  /** Without comments. The project's own comes first. */
  texts: string[]
  /** Absolute. One may hold wildcards, or not exist. */
  imports: string[]
}

function decode(value: string): string {
  return value.replace(/&(?:#(\d+)|(\w+));/g, (all, code?: string, name?: string) =>
    code ? String.fromCodePoint(Number(code)) : (ENTITIES[name ?? ''] ?? all),
  )
}

function importsIn(xml: string, file: string, project: string): string[] {
  return [...xml.matchAll(/<Import\s(?:[^>"']|"[^"]*"|'[^']*')*?(?<=\s)Project\s*=\s*(["'])(.*?)\1/gs)]
    .flatMap(([, , value = '']) => decode(value).split(';'))
    .map((value) =>
      value
        .trim()
        .replace(/\$\(MSBuildThisFileDirectory\)/gi, () => dirname(file) + sep)
        .replace(/\$\(MSBuildProjectDirectory\)/gi, () => dirname(project))
        // Only MSBuild knows the value of any other property.
        .replace(/^.*\$\([^)]*\)/, '/*')
        .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))),
    )
    .map((path) => resolvePath(dirname(file), path))
}

/** The project, what it imports, and the Directory.Build files above it. Bindloom's own files are not entered. */
export function readProjectXml(project: string, lookups = new Lookups()): ProjectXml {
  const implicit = ancestry(dirname(project)).flatMap((folder) =>
    ['props', 'targets'].map((extension) => join(folder, `Directory.Build.${extension}`)),
  )
  const files = new Set([project, ...implicit])
  const result: ProjectXml = { texts: [], imports: [] }
  for (const file of files) {
    if (!isFile(file) || [PROPS, TARGETS].includes(basename(file))) continue
    const xml = lookups.text(file).replace(/<!--.*?-->/gs, '')
    result.texts.push(xml)
    for (const path of importsIn(xml, file, project)) {
      result.imports.push(path)
      files.add(path)
    }
  }
  return result
}

/** Every value that the nearest file gives one of these properties, whatever its condition. */
function valuesOf({ texts }: ProjectXml, names: string, depth = 0): string[] {
  const pattern = new RegExp(`<(${names})(?:\\s(?:[^>"']|"[^"]*"|'[^']*')*)?>([^<]*)</\\1\\s*>`, 'gi')
  const nearest = texts.map((text) => [...text.matchAll(pattern)]).find((matches) => matches.length > 0)
  return (nearest ?? []).map(([, , value = '']) =>
    value.replace(/\$\((\w+)\)/g, (_, name: string) =>
      depth < 4 ? valuesOf({ texts, imports: [] }, name, depth + 1).join(';') : '',
    ),
  )
}

/** Such as `net8.0` and `net48`. */
export function targetFrameworks(xml: ProjectXml): string[] {
  const values = valuesOf(xml, 'TargetFrameworks?|TargetFrameworkVersion').flatMap((value) =>
    value.split(';'),
  )
  // A project that predates the SDK style says `v4.7.2`.
  const monikers = values.map((each) =>
    each.trim().replace(/^v([\d.]+)$/, (_, version: string) => `net${version.replaceAll('.', '')}`),
  )
  return [...new Set(monikers.filter((each) => /^net[a-z]*\d[\w.-]*$/i.test(each)))]
}

/** Whether it lacks what the default bindings use. */
export function predatesNet8(framework: string): boolean {
  const major = /^net(\d+)\.\d/i.exec(framework)?.[1]
  return major === undefined || Number(major) < 8
}
