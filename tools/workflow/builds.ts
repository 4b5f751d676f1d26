// Builds that meet each other, and a project from the first release.
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { cpSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { CLI, createApp, REPOSITORY, run } from '../harness/index.js'
import { calc, initialisedApp } from './calc.js'

const TESTS = `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
  <ItemGroup>
    <PackageReference Include="Microsoft.NET.Test.Sdk" Version="18.0.1" />
    <PackageReference Include="xunit" Version="2.9.3" />
    <PackageReference Include="xunit.runner.visualstudio" Version="3.1.5" />
    <ProjectReference Include="../App/App.csproj" />
  </ItemGroup>
</Project>`

function passed({ status, stdout }: { status: number | null; stdout: string }): string {
  assert.equal(status, 0, stdout)
  return stdout
}

/** `dotnet test` gets the library through two references, while two other builds and a watcher write the same folder. */
export async function buildsTakeTurns(): Promise<void> {
  const app = await initialisedApp('cs', {
    'App/Program.cs': 'System.Console.Write(Calc.Api.Add(2, 3));',
    'App.Tests/App.Tests.csproj': TESTS,
    'App.Tests/Tests.cs':
      'public class Tests { [Xunit.Fact] public void Adds() => Xunit.Assert.Equal(103, Calc.Api.Add(1, 2)); }',
  })
  passed(await app.dotnet('restore', 'App.Tests'))
  const watcher = spawn(process.execPath, [CLI, 'generate', '--watch'], { cwd: app.root, stdio: 'ignore' })
  try {
    for (const [round, type] of ['int', 'double', 'short'].entries()) {
      app.write(calc(type, `a + b + ${98 + round}`))
      if (round === 1) rmSync(join(app.root, 'Calc.Bindings/Generated'), { recursive: true })
      const builds = ['Debug', 'Release'].map((each) =>
        app.dotnet('run', '--project', 'App', '--no-restore', '-c', each),
      )
      const designTime = app.dotnet(
        'msbuild',
        'Calc.Bindings',
        '-t:Compile',
        '-p:DesignTimeBuild=true;SkipCompilerExecution=true;Configuration=Ide',
      )
      assert.deepEqual((await Promise.all(builds)).map(passed), [`${103 + round}`, `${103 + round}`])
      passed(await designTime)
    }
  } finally {
    watcher.kill()
  }
  app.write(calc('long long', 'a + b + 100'))
  assert.match(passed(await app.dotnet('test', 'App.Tests', '--no-restore')), /Passed: +1/)
}

/** With the released files as they are, and then after `init`, whose first build replaces them. */
export async function releasedProjectBuilds(): Promise<void> {
  const app = createApp('cs', {
    'App/Program.cs': 'System.Console.Write("built");',
    'App/App.csproj': `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup>
  <Import Project="../Generated/Bindloom.props" />
</Project>`,
  })
  cpSync(join(REPOSITORY, 'packages/cli/test/released/c'), app.root, { recursive: true })
  assert.equal(await app.run(), 'built')
  const config = JSON.parse(readFileSync(join(app.root, 'bindloom.config.json'), 'utf8')) as object
  app.write({ 'bindloom.config.json': JSON.stringify({ ...config, project: 'App' }) })
  assert.match(
    await run(process.execPath, [CLI, 'init'], { cwd: app.root }),
    /Created App\/Bindloom\.targets/,
  )
  assert.match(await app.run(), /built$/)
}
