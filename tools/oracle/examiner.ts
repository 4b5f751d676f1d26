// Compiles bindings in both languages, beside a C# program that examines either by reflection. One examiner
// for both means that neither language gets the weaker check.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import type { Rid } from '@bindloom/core'
import type { Platform } from '../cross/platform.js'
import { buildProject, type Language } from '../harness/dotnet.js'
import { REPOSITORY, scratch } from '../harness/scratch.js'

export interface ExaminerSources {
  /** The C# files of the program, less the shared `Place` and `Runtime`. */
  program: string[]
  /** Folders that hold a `Bindloom.props`. */
  bindings: string[]
  languages: Language[]
  /** Whose layouts to compile, if not the platform's own. */
  layouts?: Rid
}

/** The program's first argument is the assembly to examine; `args` follow it. */
export type Examiner = (language: Language, libraries: string, args: string[]) => Promise<string>

export const sourcesIn = (folder: string): string[] =>
  readdirSync(join(REPOSITORY, folder))
    .filter((name) => name.endsWith('.cs'))
    .map((name) => join(REPOSITORY, folder, name))

export async function buildExaminer(platform: Platform, sources: ExaminerSources): Promise<Examiner> {
  const { bindings, languages, layouts = platform.rid } = sources
  const program = await platform.buildProgram({
    folder: scratch(),
    language: 'csharp',
    bindings: languages.includes('csharp') ? bindings : [],
    sources: [...sources.program, ...sourcesIn('tools/oracle/support/reflection')],
    properties: { BindloomTarget: layouts, AllowUnsafeBlocks: 'true' },
  })
  const assemblies = { csharp: '', fsharp: '' }
  if (languages.includes('fsharp')) {
    assemblies.fsharp = await buildProject({
      folder: scratch(),
      name: 'FSharpBindings',
      language: 'fsharp',
      bindings,
      sources: [],
      properties: {
        BindloomTarget: layouts,
        TargetFramework: platform.framework,
        OutputType: 'Library',
        CopyLocalLockFileAssemblies: 'true',
      },
    })
  }
  return (language, libraries, args) => program(libraries, [assemblies[language], ...args])
}
