import { chmodSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { run, scratch, writeFiles } from '../../../tools/harness/index.js'
import { findBundler } from '../src/init/bundlers.js'
import { findNative } from '../src/init/discover-native.js'
import { findHeaders, findProject } from '../src/init/discover.js'
import { readProject, withImports } from '../src/init/project-file.js'
import { bindloom, config, contents, PROJECT, read } from './support.js'

const IMPORT = '<Import Project="Generated/Bindloom.props" />'
const IMPORTED = PROJECT.replace('  <ItemGroup>', `  ${IMPORT}\n\n  <ItemGroup>`)
const WIRED = '<Import Project="Bindloom.targets" />'
const FILES = { 'native/calc.h': 'int add(int a, int b);\n', 'App/App.fsproj': PROJECT }
const empty = (...paths) => scratch(Object.fromEntries(paths.map((path) => [path, ''])))

describe('the project edit', () => {
  const edit = (content, line = IMPORT) => {
    const project = readProject(join(scratch({ 'App.fsproj': content }), 'App.fsproj'))
    return project.encode(withImports(project, [line]))
  }

  test.each([
    ['LF', (text) => Buffer.from(text)],
    [
      'CRLF, tabs and a BOM',
      (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n').replaceAll('  ', '\t')}`),
    ],
    ['four spaces and no final newline', (text) => Buffer.from(text.replaceAll('  ', '    ').trimEnd())],
    ['no blank lines', (text) => Buffer.from(text.replaceAll('\n\n', '\n'))],
    ['one line', (text) => Buffer.from(text.replace(/\n */g, ''))],
    ['UTF-16 LE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16 BE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    [
      'Windows-1252',
      (text) => Buffer.from(`<?xml version="1.0" encoding="windows-1252"?><!-- café -->${text}`, 'latin1'),
    ],
  ])('keeps %s', (_, saved) => {
    expect(edit(saved(PROJECT)).toString('latin1')).toBe(saved(IMPORTED).toString('latin1'))
  })

  test.each([
    ['<Project>\n  <PropertyGroup />\n  <PropertyGroup Condition="1 > 0" />^\n  <ItemGroup />\n</Project>'],
    ['<Project>^\n  <!-- sources -->\n  <ItemGroup />\n  <PropertyGroup />\n</Project>'],
    ['<Project>\n  <PropertyGroup /> <!-- why -->^\n  <!-- <PropertyGroup /> -->\n</Project>'],
    [
      '<Project>\n  <PropertyGroup />^\n  <Target><PropertyGroup /><![CDATA[<ItemGroup>]]></Target>\n</Project>',
    ],
    [
      '<Project>\n  <PropertyGroup />^\n  <Choose><When><ItemGroup /></When></Choose>\n  <PropertyGroup />\n</Project>',
    ],
    ['<Project>^\n</Project>'],
  ])('goes at the caret of %j', (marked) => {
    expect(String(edit(marked.replace('^', '')))).toBe(marked.replace('^', `\n  ${IMPORT}`))
  })

  test('opens an empty root, and writes other letters as references', () => {
    expect(String(edit('<Project Sdk="S" />\n', '<é/>'))).toBe('<Project Sdk="S">\n  <&#233;/>\n</Project>\n')
  })

  test.each(['', '<Project>', '<Project><A></Project>', '<Project><!-- </Project>', '<Other />'])(
    'refuses %j',
    (text) => {
      expect(() => edit(text)).toThrow('BL714')
    },
  )
})

describe('discovery', () => {
  test.each([
    [['a.h', 'sub/b.h'], ['*.h']],
    [
      ['src/private.h', 'include/x/a.h', 'include/x/b.hpp', 'include/x/detail/c.h'],
      ['include/x/*.h', 'include/x/*.hpp'],
    ],
    [['node_modules/n/include/n.h', 'vendor/include/v.h', 'lib/a.h'], ['lib/*.h']],
  ])('the headers among %j are %j', (paths, globs) => {
    expect(findHeaders(empty(...paths))).toEqual(globs)
  })

  test('a test project is passed over, and a real choice is left to the user', () => {
    expect(findProject(empty('App/App.csproj', 'App.Tests/App.Tests.csproj'))).toBe('App/App.csproj')
    expect(() => findProject(empty('A/A.csproj', 'B/B.fsproj'))).toThrow('A/A.csproj, B/B.fsproj')
    expect(() => findHeaders(empty('a/a.h', 'b/b.h'))).toThrow('BL711')
    expect(() => findHeaders(empty())).toThrow('BL710')
  })

  test('a neighbouring project is taken only inside a repository', () => {
    const paths = ['web/package.json', 'App/App.csproj']
    expect(findProject(join(empty('.git/HEAD', ...paths), 'web'))).toBe('../App/App.csproj')
    expect(() => findProject(join(empty(...paths), 'web'))).toThrow('nearby: ../App/App.csproj')
  })

  test.each([
    [{ 'rollup.config.mjs': '' }, "import bindloom from '@bindloom/rollup'"],
    [{ 'rolldown.config.ts': '' }, "import bindloom from '@bindloom/rolldown'"],
    [
      { 'package.json': '{ "devDependencies": { "webpack": "5", "@rspack/core": "2" } }' },
      "import bindloom from '@bindloom/rspack'",
    ],
    [{ 'webpack.config.js': 'module.exports = {}' }, "const bindloom = require('@bindloom/webpack')"],
    [
      { 'package.json': '{"devDependencies":{"esbuild":"*","bindloom":"*"}}' },
      "import bindloom from 'bindloom/esbuild'",
    ],
  ])('the plugin line for %j', (files, line) => {
    expect(findBundler(scratch(files)).lines[0]).toBe(line)
  })
})

test('a new set-up gets a project for the bindings; a second init changes nothing', async () => {
  const folder = scratch({ ...FILES, 'native/calc.c': '', 'vite.config.ts': 'export default {}' })
  chmodSync(join(folder, 'App/App.fsproj'), 0o664)
  await run('dotnet', ['new', 'sln', '-n', 'All'], { cwd: folder })
  await run('dotnet', ['sln', 'add', 'App'], { cwd: folder })
  const first = await bindloom(folder, ['init'])
  expect(first.status, first.text).toBe(0)
  expect(first.stdout).toContain("import bindloom from '@bindloom/vite'\n  plugins: [bindloom()]")
  expect(JSON.parse(read(folder, 'bindloom.config.json'))).toEqual({
    edition: 2,
    headers: ['native/*.h'],
    project: 'Calc.Bindings/Calc.Bindings.fsproj',
    native: { sources: ['native/*.c'] },
  })
  const reference = '    <ProjectReference Include="../Calc.Bindings/Calc.Bindings.fsproj" />'
  expect(read(folder, 'App/App.fsproj')).toBe(
    IMPORTED.replace(IMPORT, `<ItemGroup>\n${reference}\n  </ItemGroup>`),
  )
  expect(statSync(join(folder, 'App/App.fsproj')).mode & 0o777).toBe(0o664)
  expect(await run('dotnet', ['sln', 'list'], { cwd: folder })).toContain('Calc.Bindings.fsproj')
  const before = contents(folder)
  expect((await bindloom(folder, ['init', '--json'])).json).toMatchObject({ ok: true, changes: [] })
  expect(contents(folder)).toEqual(before)

  await bindloom(folder, ['generate'])
  expect(contents(folder)).toMatchObject(before)
})

test.each([
  ['App.csproj', 'net9.0-windows;net10.0', 'csproj', 'net9.0'],
  ['App.csproj', 'net8.0;net48', 'csproj', 'netstandard2.0'],
  ['App.fsproj', 'netstandard2.0', 'csproj', 'netstandard2.0'],
  ['App.vbproj', 'net10.0', 'csproj', 'net10.0'],
])('%s for %s gets a .%s for %s', async (name, frameworks, extension, framework) => {
  const app = `<Project><PropertyGroup><TargetFrameworks>${frameworks}</TargetFrameworks></PropertyGroup></Project>`
  const folder = scratch({ 'calc.h': '', [`App/${name}`]: app })
  await bindloom(folder, ['init'])
  expect(read(folder, `Calc.Bindings/Calc.Bindings.${extension}`)).toContain(`>${framework}<`)
  expect(read(folder, 'Calc.Bindings/Bindloom.targets').includes('System.Memory')).toBe(
    framework === 'netstandard2.0',
  )
})

test.each([
  [{ 'lib/a.h': '' }, {}],
  [
    { 'lib/a.h': '', 'lib/a.cpp': '', 'lib/tool.c': 'int main(void) {}' },
    { native: { sources: ['lib/*.cpp', '!lib/tool.c'] } },
  ],
  [
    { 'geo/include/geo/a.h': '', 'geo/src/x/a.c': '' },
    { includeDirs: ['geo/include'], native: { sources: ['geo/src/**/*.c'] } },
  ],
  [
    { 'geo/include/a.h': '', 'geo/src/a.c': '', 'geo/CMakeLists.txt': 'project(geo)' },
    { native: { cmake: 'geo' } },
  ],
])('how %j is built', (files, options) => {
  const root = scratch(files)
  expect(findNative(root, join(root, Object.keys(files)[0]))).toEqual(options)
})

test('--in-project imports the bindings, and a folder in the way is left alone', async () => {
  const folder = scratch({ ...FILES, 'Calc.Bindings/mine.txt': '' })
  const before = contents(folder)
  expect((await bindloom(folder, ['init'])).stderr).toContain('BL716')
  expect(contents(folder)).toEqual(before)
  await bindloom(folder, ['init', '--in-project'])
  expect(read(folder, 'App/App.fsproj')).toBe(IMPORTED.replace(IMPORT, WIRED))
  expect(read(folder, 'App/Bindloom.targets')).toContain('Generated/Bindloom.props')
})

test('a Bindloom.targets that is not ours is never replaced', async () => {
  const folder = scratch({
    ...FILES,
    ...config({ headers: 'native/*.h' }),
    'App/Bindloom.targets': '<Project />',
  })
  expect((await bindloom(folder, ['init'])).stderr).toContain('BL717')
  writeFiles(folder, { 'App/App.fsproj': IMPORTED.replace(IMPORT, WIRED) })
  expect((await bindloom(folder, ['generate'])).stderr).toContain('Bindloom.targets: error BL600')
  expect(read(folder, 'App/Bindloom.targets')).toBe('<Project />')
})

test('a folder whose name looks like a glob still gives a config that works', async () => {
  const folder = scratch({ 'c (old) [1]/calc.h': '', 'App/App.fsproj': PROJECT })
  expect((await bindloom(folder, ['init', '--json'])).json).toMatchObject({
    ok: true,
    options: { headers: ['c (old) [1]/*.h'] },
  })
})

test('--dry-run shows the edits and makes none', async () => {
  const folder = scratch(FILES)
  const before = contents(folder)
  const { stdout } = await bindloom(folder, ['init', '--dry-run', '--namespace', 'Mine'])
  expect(stdout).toContain('+    <ProjectReference Include="../Mine.Bindings/Mine.Bindings.fsproj" />')
  expect(stdout).toContain('+  "namespace": "Mine"')
  expect(contents(folder)).toEqual(before)
})

test('an existing config is kept, and each of its libraries is imported once', async () => {
  const libraries = ['One', 'Two'].map((name) => ({
    headers: 'native/calc.h',
    project: 'App',
    namespace: name,
    out: `App/${name}`,
  }))
  const own = PROJECT.replace(
    '</Project>',
    '<Import Project="$(MSBuildThisFileDirectory)One\\Bindloom.props"/></Project>',
  )
  const folder = scratch({ ...FILES, ...config(libraries), 'App/App.fsproj': own })
  const { json } = await bindloom(folder, ['init', '--library', 'other', '--json'])
  expect(json.diagnostics.map(({ code }) => code)).toEqual(['BL715'])
  expect(read(folder, 'bindloom.config.json')).toBe(JSON.stringify(libraries))
  expect(read(folder, 'App/App.fsproj').match(/<Import.*>/g)).toEqual([WIRED])
  expect(read(folder, 'App/Bindloom.targets').match(/(?<=Project=")\w+.Bindloom.props/g)).toEqual([
    'One/Bindloom.props',
    'Two/Bindloom.props',
  ])
})

test("an import of the user's own design is left as it is", async () => {
  const folder = scratch({
    ...FILES,
    ...config({ headers: 'native/*.h' }),
    'Directory.Build.props': '<Project><Import Project="App/Generated/Bindloom.props" /></Project>',
  })
  const { json } = await bindloom(folder, ['init', '--json'])
  expect(json).toMatchObject({ changes: [], diagnostics: [{ code: 'BL718' }] })
})

test('a damaged project stops init before anything is written', async () => {
  const folder = scratch(FILES)
  writeFiles(folder, { 'App/App.fsproj': '<Project>\n<ItemGroup>\n</Project>' })
  const before = contents(folder)
  const { status, stderr } = await bindloom(folder, ['init'])
  expect(status).toBe(1)
  expect(stderr).toContain('App/App.fsproj:3:1: error BL714')
  expect(contents(folder)).toEqual(before)
})
