// A project that holds only the bindings, so that an edit to the user's own code does not compile them again.
import { existsSync, readdirSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { fail, isInside, type Language, msbuildPath, predatesNet8, projectFrameworks } from '@bindloom/core'
import { ancestors, packageFile, readText } from '../shell/files.js'
import { messages } from '../shell/messages.js'
import { creation, type Edit } from './edit.js'
import { projectEdit, readProject } from './project-file.js'

export interface BindingsProject {
  file: string
  isNetstandard: boolean
  edits: Edit[]
}

/** One build of it serves every framework of the app. */
function frameworkFor(app: string): string {
  const frameworks = projectFrameworks(app)
  if (frameworks.some(predatesNet8)) return 'netstandard2.0'
  const majors = frameworks.map((each) => parseInt(each.slice('net'.length)))
  return `net${majors.length > 0 ? Math.min(...majors) : 8}.0`
}

/** `asked` is the language from the command line. VB.NET, and F# before .NET 8, get C#. */
export function bindingsProject(
  root: string,
  app: string,
  namespace: string,
  asked: Language | undefined,
): BindingsProject {
  const framework = frameworkFor(app)
  const isNetstandard = framework === 'netstandard2.0'
  const language = asked ?? (/\.fsproj$/i.test(app) && !isNetstandard ? 'fsharp' : 'csharp')
  const name = `${namespace}.Bindings`
  const home = dirname(app)
  const isAround = isInside(root, home)
  const folder = join(isAround ? root : dirname(home), name)
  if (existsSync(folder) && readdirSync(folder).length > 0) fail(messages.folderTaken(), { file: folder })
  const file = join(folder, `${name}.${language === 'csharp' ? 'cs' : 'fs'}proj`)

  // The app's own globs would take in a project below it.
  const excluded = `  <DefaultItemExcludes>$(DefaultItemExcludes);${msbuildPath(home, folder)}/**</DefaultItemExcludes>`
  const lines = [
    ...(isAround ? ['<PropertyGroup>', excluded, '</PropertyGroup>'] : []),
    ...['<ItemGroup>', `  <ProjectReference Include="${msbuildPath(home, file)}" />`, '</ItemGroup>'],
  ]
  const text = packageFile('support/Bindings.proj').replace('__FRAMEWORK__', framework)
  return { file, isNetstandard, edits: [creation(file, text), projectEdit(app, readProject(app), lines)] }
}

/** The nearest solution that lists the app. Visual Studio builds only what a solution lists. */
export function solutionOf(root: string, app: string): string | undefined {
  const name = basename(app)
  for (const folder of new Set([...ancestors(dirname(app)).slice(0, 3), root])) {
    const solutions = readdirSync(folder).filter((each) => /\.slnx?$/.test(each))
    const found = solutions.map((each) => join(folder, each)).find((each) => readText(each)?.includes(name))
    if (found) return found
  }
  return undefined
}
