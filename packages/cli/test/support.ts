import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { attempt, CLI } from '../../../tools/harness/index.js'

/** Runs the built CLI in `cwd`. */
export async function bindloom(cwd: string, args: string[], env = {}) {
  const outcome = await attempt(process.execPath, [CLI, ...args], {
    cwd,
    env: { NODE_EXTRA_CA_CERTS: undefined, ...env },
  })
  return {
    ...outcome,
    text: outcome.stdout + outcome.stderr,
    get json() {
      return JSON.parse(outcome.stdout)
    },
  }
}

export function read(...path: string[]) {
  return readFileSync(join(...path), 'utf8')
}

/** Every file below `folder`, with its bytes and the time of its last write. */
export function contents(folder: string) {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  )
  return Object.fromEntries(
    files.map((name) => [
      name,
      [readFileSync(join(folder, name), 'latin1'), statSync(join(folder, name)).mtimeMs],
    ]),
  )
}

export function config(options: object) {
  return { 'bindloom.config.json': JSON.stringify(options) }
}

export const PROJECT = `<Project Sdk="Microsoft.NET.Sdk">

  <PropertyGroup>
    <TargetFramework>net10.0</TargetFramework>
  </PropertyGroup>

  <ItemGroup>
    <Compile Include="Program.fs" />
  </ItemGroup>

</Project>
`
