// A user's folder: a .NET app in App/, with the built CLI installed beside it.
import { mkdirSync, symlinkSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { QUICK_START } from './dotnet.js'
import { attempt, run } from './run.js'
import { CLI, scratch, writeFiles } from './scratch.js'

export const QUIET_DOTNET = { MSBUILDDISABLENODEREUSE: '1', NuGetAudit: 'false', ...QUICK_START }

export function createApp(extension: string, files: Record<string, string>, root = scratch()) {
  const items =
    extension === 'fs' ? '\n  <ItemGroup>\n    <Compile Include="Program.fs" />\n  </ItemGroup>\n' : ''
  const project = `<Project Sdk="Microsoft.NET.Sdk">

  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
  </PropertyGroup>
${items}
</Project>
`
  writeFiles(root, { [`App/App.${extension}proj`]: project, ...files })
  mkdirSync(join(root, 'node_modules/.bin'), { recursive: true })
  symlinkSync(CLI, join(root, 'node_modules/.bin/bindloom'))
  // npm puts the repository's own CLI on the PATH.
  const folders = (process.env.PATH ?? '').split(delimiter).filter((each) => !each.includes('node_modules'))
  const settings = { cwd: root, env: { ...QUIET_DOTNET, PATH: folders.join(delimiter) } }
  return {
    root,
    write: (more: Record<string, string>) => writeFiles(root, more),
    dotnet: (...args: string[]) => attempt('dotnet', args, settings),
    /** What the app prints, and any warning of its build. */
    run: () => run('dotnet', ['run', '--project', 'App'], settings),
  }
}
