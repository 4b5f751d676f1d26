// Building and running a .NET program against generated bindings, with every warning an error.
import { join } from 'node:path'
import { run } from './run.js'
import { writeFiles } from './scratch.js'

export type Language = 'csharp' | 'fsharp'
export const LANGUAGES: Language[] = ['csharp', 'fsharp']
export const EXTENSIONS = { csharp: 'cs', fsharp: 'fs' } as const

export interface Project {
  /** A folder of its own. */
  folder: string
  /** `App` by default. */
  name?: string
  language: Language
  /** Folders that hold a `Bindloom.props`. */
  bindings: string[]
  /** Absolute paths, in compile order. */
  sources: string[]
  /** MSBuild properties, laid over the defaults. */
  properties?: Record<string, string>
  /** Extra XML for the project's item group. */
  items?: string
}

/** Writes the project file and returns its path. */
export function writeProject({
  folder,
  name = 'App',
  language,
  bindings,
  sources,
  properties,
  items = '',
}: Project): string {
  const settings = {
    OutputType: 'Exe',
    TargetFramework: 'net10.0',
    Nullable: 'enable',
    TreatWarningsAsErrors: 'true',
    GenerateDocumentationFile: 'true',
    EnableDefaultCompileItems: 'false',
    InvariantGlobalization: 'true',
    SatelliteResourceLanguages: 'en',
    UseAppHost: 'false',
    NuGetAudit: 'false',
    ...(language === 'csharp' ? { ImplicitUsings: 'enable' } : { WarnOn: '3390' }),
    ...properties,
  }
  const file = `${name}.${EXTENSIONS[language]}proj`
  const lines = [
    '<Project Sdk="Microsoft.NET.Sdk">',
    '  <PropertyGroup>',
    ...Object.entries(settings).map(([key, value]) => `    <${key}>${value}</${key}>`),
    '  </PropertyGroup>',
    ...bindings.map((each) => `  <Import Project="${join(each, 'Bindloom.props')}" />`),
    '  <ItemGroup>',
    ...sources.map((source) => `    <Compile Include="${source}" />`),
    items,
    '  </ItemGroup>',
    '</Project>',
  ]
  writeFiles(folder, { [file]: lines.join('\n') })
  return join(folder, file)
}

// The compilers run for seconds, which is too short for these to pay.
export const QUICK_START = {
  DOTNET_TC_CallCountThreshold: '1000',
  DOTNET_TieredPGO: '0',
  DOTNET_gcServer: '0',
  DOTNET_gcConcurrent: '0',
  DOTNET_GCgen0size: '8000000',
}

/**
 * Builds the project and returns the path of its assembly. Only optimised code has tail calls and early
 * collection, which are what break a careless binding.
 */
export async function buildProject(project: Project): Promise<string> {
  const out = join(project.folder, 'out')
  await run(
    'dotnet',
    ['build', writeProject(project), '-o', out, '-c', 'Release', '-v:q', '-nodeReuse:false'],
    {
      env: QUICK_START,
    },
  )
  return join(out, `${project.name ?? 'App'}.dll`)
}

/** The environment in which a program finds the native libraries in `folders`. */
export function libraryPath(folders: string[]): Record<string, string> {
  return { LD_LIBRARY_PATH: folders.join(':'), DYLD_LIBRARY_PATH: folders.join(':') }
}

export function runProgram(assembly: string, libraryFolders: string[], args: string[] = []): Promise<string> {
  return run('dotnet', [assembly, ...args], { env: libraryPath(libraryFolders) })
}
