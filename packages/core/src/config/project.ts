// The .NET project that uses the bindings: finding it, and whether it imports them.
import { dirname, extname, join, relative, resolve, sep } from 'node:path'
import type * as Tinyglobby from 'tinyglobby'
import { ancestry, isFile, isFolder, realPath } from '../base/disk.js'
import type { Language } from '../base/files.js'
import { nameMatcher } from '../base/patterns.js'
import { requireNow } from '../base/require-now.js'
import { noProject, notAProject, pathNotFound, severalProjects } from '../diagnostics/config.js'
import { fail } from '../diagnostics/diagnostic.js'
import { Lookups, resolvePath } from './lookups.js'

const PROPS = 'Bindloom.props'
const LANGUAGES: Record<string, Language> = { '.csproj': 'csharp', '.fsproj': 'fsharp' }
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }

const forwardSlashes = (path: string) => path.replaceAll(sep, '/')

export function projectLanguage(project: string): Language {
  return LANGUAGES[extname(project).toLowerCase()] ?? fail(notAProject(project))
}

/** The C# and F# projects in a folder, and up to four levels below it. */
export async function findProjects(folder: string): Promise<string[]> {
  const { glob } = requireNow<typeof Tinyglobby>('tinyglobby')
  const found = await glob('**/*.{csproj,fsproj}', {
    cwd: folder,
    deep: 4,
    ignore: '**/{node_modules,bin,obj}/**',
  })
  return found.sort().map((path) => resolve(folder, path))
}

/** `path` is a project, or a folder that holds exactly one. */
export async function resolveProject(path: string, lookups: Lookups): Promise<string> {
  if (!isFolder(path)) return lookups.exists(path) ? path : fail(pathNotFound('project', path))
  const projects = await findProjects(path)
  if (projects.length > 1) fail(severalProjects(projects.map((each) => forwardSlashes(relative(path, each)))))
  return projects[0] ?? fail(noProject(path))
}

/** The line that makes `project` compile the bindings in `out`. */
export function projectImportLine(project: string, out: string): string {
  // MSBuild's own escape also serves for the characters that XML reserves.
  const path = forwardSlashes(relative(dirname(project), join(out, PROPS))).replace(
    /[%$@;'?*&<>"\t\r\n]/g,
    (char) => `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  )
  return `<Import Project="${path}" />`
}

function importsIn(file: string, project: string): string[] {
  const xml = new Lookups().text(file).replace(/<!--.*?-->/gs, '')
  return [...xml.matchAll(/<Import\s(?:[^>"']|"[^"]*"|'[^']*')*?(?<=\s)Project\s*=\s*(["'])(.*?)\1/gs)]
    .flatMap(([, , value = '']) =>
      value.replace(/&(\w+);/g, (all, name: string) => ENTITIES[name] ?? all).split(';'),
    )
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

/** Whether the project, a file that it imports, or a Directory.Build file above it imports the bindings in `out`. */
export function projectImports(project: string, out: string): boolean {
  const props = join(out, PROPS)
  const implicit = ancestry(dirname(project)).flatMap((folder) =>
    ['props', 'targets'].map((extension) => join(folder, `Directory.Build.${extension}`)),
  )
  const files = new Set([project, ...implicit])
  for (const file of files) {
    for (const path of isFile(file) ? importsIn(file, project) : []) {
      const pattern = forwardSlashes(path).replaceAll('**/', '*')
      if (realPath(path) === realPath(props)) return true
      if (path.includes('*') && pattern.endsWith('.props') && nameMatcher([pattern])(forwardSlashes(props)))
        return true
      files.add(path)
    }
  }
  return false
}
