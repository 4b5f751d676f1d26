// The .NET project that uses the bindings: finding it, and whether it imports them.
import { dirname, extname, join, relative, resolve, sep } from 'node:path'
import type * as Tinyglobby from 'tinyglobby'
import { isFolder, realPath } from '../base/disk.js'
import type { Language } from '../base/files.js'
import { msbuildPath } from '../base/msbuild-text.js'
import { nameMatcher } from '../base/patterns.js'
import { requireNow } from '../base/require-now.js'
import { noProject, notAProject, pathNotFound, severalProjects } from '../diagnostics/config.js'
import { fail } from '../diagnostics/diagnostic.js'
import type { Lookups } from './lookups.js'
import { type ProjectXml, PROPS, readProjectXml, targetFrameworks, TARGETS } from './project-xml.js'

const LANGUAGES: Record<string, Language> = { '.csproj': 'csharp', '.fsproj': 'fsharp' }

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
  return `<Import Project="${msbuildPath(dirname(project), join(out, PROPS))}" />`
}

export function importsTargets({ imports }: ProjectXml, project: string): boolean {
  const targets = realPath(join(dirname(project), TARGETS))
  return imports.some((path) => realPath(path) === targets)
}

export function importsBindings(xml: ProjectXml, project: string, out: string): boolean {
  const props = join(out, PROPS)
  const matches = (path: string) => {
    const pattern = forwardSlashes(path).replaceAll('**/', '*')
    return path.includes('*') && pattern.endsWith('.props') && nameMatcher([pattern])(forwardSlashes(props))
  }
  return (
    importsTargets(xml, project) ||
    xml.imports.some((path) => realPath(path) === realPath(props) || matches(path))
  )
}

/** Whether the project, a file that it imports, or a Directory.Build file above it imports the bindings in `out`. */
export function projectImports(project: string, out: string): boolean {
  return importsBindings(readProjectXml(project), project, out)
}

export const projectFrameworks = (project: string): string[] => targetFrameworks(readProjectXml(project))
