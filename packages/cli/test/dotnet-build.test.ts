// After `init`, nothing but `dotnet` is run.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, cpSync, existsSync, readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { createApp, run, scratch, writeFiles } from '../../../tools/harness/index.js'
import { calc } from '../../../tools/workflow/calc.js'
import { bindloom, config, read } from './support.js'

describe.each([
  [
    'cs',
    'System.Console.Write(Calc.Api.Add(2, 3));\nif (args.Length > 0) System.Console.Write(System.Console.ReadLine() + Calc.Api.Add(2, 3));',
  ],
  ['fs', 'printf "%O" (Calc.Api.add 2 3)\n'],
])('a .%sproj', (extension, program) => {
  const app = createApp(extension, { ...calc('int', 'a + b'), [`App/Program.${extension}`]: program })
  const generated = join(app.root, 'Calc.Bindings/Generated')

  test('runs with nothing generated yet', async () => {
    expect((await bindloom(app.root, ['init'])).status).toBe(0)
    expect(existsSync(generated)).toBe(false)
    expect(await app.run()).toBe('5')
    expect(read(app.root, `App/App.${extension}proj`)).not.toMatch(/Unsafe|Import/)
  })

  test('follows a change of types, and the files that it adds and takes away', async () => {
    const before = readdirSync(generated)
    app.write({
      'native/calc.h': 'typedef struct { int unused; } extra;\ndouble add(int a, int b);\n',
      'native/calc.c': '#include "calc.h"\ndouble add(int a, int b) { return a + b + 0.5; }\n',
    })
    expect(await app.run()).toBe('5.5')
    expect(readdirSync(generated).length).toBeGreaterThan(before.length)
    app.write(calc('int', 'a * b'))
    expect(await app.run()).toBe('6')
    expect(readdirSync(generated)).toEqual(before)
  })

  if (extension === 'fs') return

  test('starts no Bindloom when nothing changed, nor for an IDE', async () => {
    const forbidden = '-p:BindloomCommand=false'
    expect(await app.dotnet('build', 'App', '--no-restore', forbidden)).toMatchObject({ status: 0 })
    app.write(calc('int', 'a - b'))
    const designTime = [
      'msbuild',
      'Calc.Bindings',
      '-t:Compile',
      '-p:DesignTimeBuild=true',
      '-p:SkipCompilerExecution=true',
    ]
    expect(await app.dotnet(...designTime, forbidden)).toMatchObject({ status: 0 })
  })

  test('rebuilds under an app that has the library loaded', async () => {
    const running = spawn('dotnet', [join(app.root, 'App/bin/Debug/net10.0/App.dll'), 'wait'])
    onTestFinished(() => void running.kill())
    expect(String(await once(running.stdout, 'data'))).toBe('6')
    expect(await app.run()).toBe('-1')
    running.stdin.write('\n')
    expect(String(await once(running.stdout, 'data'))).toBe('6')
  })

  test("gives errors in MSBuild's format", async () => {
    const errors = async () => (await app.dotnet('build', 'App', '--no-restore')).stdout
    app.write({ 'native/calc.h': '\nint add(nothing a);' })
    expect(await errors()).toContain(
      `${app.root}/native/calc.h(2,9): error BL101: unknown type name 'nothing'`,
    )
    app.write(calc('int', 'oops'))
    expect(await errors()).toContain(`${app.root}/native/calc.c(2,32): error BL651: `)
    app.write(calc('int', 'a + b'))
  })

  test('publishes the library, and says when there is none for the platform', async () => {
    await app.dotnet('publish', 'App', '-c', 'Debug', '--no-restore', '-o', 'published')
    expect(await run('dotnet', [join(app.root, 'published/App.dll')])).toBe('5')
    const foreign = await app.dotnet(
      'msbuild',
      'Calc.Bindings',
      '-t:AssignTargetPaths',
      '-p:BindloomTarget=win-x64',
    )
    expect(foreign.stdout).toMatch(/warning BL672: There is no native library for win-x64/)
  })

  test('without Bindloom, fresh bindings build, also with CRLF, and stale ones say what to run', async () => {
    const clone = scratch()
    cpSync(app.root, clone, {
      recursive: true,
      filter: (path) => !/\/(?:node_modules|\.native|obj|bin)$/.test(path),
    })
    const check = async (...more) =>
      (await app.dotnet('msbuild', join(clone, 'Calc.Bindings'), '-t:BindloomGenerate', ...more)).stdout
    const header = read(clone, 'native/calc.h')
    writeFiles(clone, { 'native/calc.h': header.replaceAll('\n', '\r\n') })
    const built = await app.dotnet('build', join(clone, 'Calc.Bindings'))
    expect(built).toMatchObject({ status: 0, stdout: expect.stringContaining('warning BL674') })

    writeFiles(clone, { 'native/calc.h': 'double add(double a, double b);' })
    expect(await check()).toMatch(/native\/calc\.h : error BL671: .*'npx bindloom generate'/)
    expect(await check('-p:BindloomGenerate=false')).not.toContain('error')
    writeFiles(clone, { 'native/calc.h': header, 'native/new.h': '' })
    expect(await check()).toMatch(/native\/new\.h : error BL671/)
    // Bindloom is there, but not the Node that it needs.
    writeFiles(clone, { 'node_modules/.bin/bindloom': '#!/usr/bin/env no-such-node\n' })
    chmodSync(join(clone, 'node_modules/.bin/bindloom'), 0o755)
    rmSync(join(clone, 'Calc.Bindings/Generated'), { recursive: true })
    expect(await check()).toMatch(/error BL670: .*'npm install'/)
  })
})

test('a VB.NET app that stands around its bindings, in a folder with an odd name', async () => {
  const app = createApp(
    'vb',
    {
      'App/native/calc.h': 'int size(const char *text);',
      'App/native/calc.c': '#include <string.h>\nint size(const char *text) { return strlen(text); }',
      'App/Program.vb':
        'Module Program\n  Sub Main()\n    System.Console.Write(Calc.Api.Size("four"))\n  End Sub\nEnd Module',
    },
    join(scratch(), "it's $HOME & (é) `x`"),
  )
  expect((await bindloom(join(app.root, 'App'), ['init'])).status).toBe(0)
  expect(await app.run()).toBe('4')
})

test('old frameworks choose the output, under central package management, in one parallel build', async () => {
  const app = createApp('cs', {
    ...calc('int', 'a + b'),
    ...config({ headers: 'native/*.h', project: 'App', native: { sources: 'native/*.c' } }),
    'App/Program.cs': 'class Program { static void Main() => System.Console.Write(Calc.Api.Add(2, 3)); }',
    'App/App.csproj': `<Project Sdk="Microsoft.NET.Sdk">
      <PropertyGroup><OutputType>Exe</OutputType><TargetFrameworks>net10.0;$(Old)</TargetFrameworks></PropertyGroup>
    </Project>`,
    'Directory.Build.props': '<Project><PropertyGroup><Old>net48</Old></PropertyGroup></Project>',
    'Directory.Packages.props':
      '<Project><PropertyGroup><ManagePackageVersionsCentrally>true</ManagePackageVersionsCentrally></PropertyGroup></Project>',
  })
  expect((await bindloom(app.root, ['init'])).status).toBe(0)
  const { status, stdout } = await app.dotnet('build', 'App', '-m', '-warnaserror')
  expect(status, stdout).toBe(0)
  expect(await run('dotnet', [join(app.root, 'App/bin/Debug/net10.0/App.dll')])).toBe('5')
  expect(readdirSync(join(app.root, 'App/bin/Debug/net48'))).toEqual(
    expect.arrayContaining(['libcalc.so', 'System.Memory.dll']),
  )
})
