import { join } from 'node:path'
import { expect, test } from 'vitest'
import { run, scratch, writeFiles } from '../../../../tools/harness/index.js'
import { projectImportLine, projectImports } from '../../src/index.js'

function imports(body, files = {}) {
  const root = scratch({ 'App/App.csproj': `<Project>${body}</Project>`, ...files })
  return projectImports(join(root, 'App/App.csproj'), join(root, 'App/Generated'))
}

test.each([
  '<Import Project="Generated/Bindloom.props" />',
  "<Import Condition=\"'$(A)' > '1'\"\n Project = '.\\Generated\\Bindloom.props'/>",
  '<Import Project="$(MSBuildThisFileDirectory)Generated/Bindloom.props" />',
  '<Import Project="$(MSBuildProjectDirectory)/Generated/Bindloom.props" />',
  '<Import Project="$(Bindings)/Bindloom.props" />',
  '<Import Project="Generated/**/Bindloom.props" />',
  '<Import Project="a.props;Generated/*.props" />',
])('%s imports the bindings', (body) => {
  expect(imports(body)).toBe(true)
})

test.each([
  '',
  '<!-- <Import Project="Generated/Bindloom.props" /> -->',
  '<Import Project="Other/Bindloom.props" />',
  '<Import Project="$(Shared)" /><Import Project="$(Shared)/common.props" />',
  '<Import Project="App.csproj" />',
])('%j does not', (body) => {
  expect(imports(body)).toBe(false)
})

test('the import may stand in another file', () => {
  const line = '<Project><Import Project="App/Generated/Bindloom.props" /></Project>'
  expect(imports('', { 'Directory.Build.props': line })).toBe(true)
  expect(imports('<Import Project="../shared.props" />', { 'shared.props': line })).toBe(true)
})

test("MSBuild follows the line that we print, whatever the folder's name", async () => {
  const name = `a & b; $(c) @(d) 100% 'é' <x>`
  const root = scratch({
    [`${name}/Bindloom.props`]: '<Project><PropertyGroup><Seen>yes</Seen></PropertyGroup></Project>',
  })
  const project = join(root, 'App/App.csproj')
  writeFiles(root, { 'App/App.csproj': `<Project>${projectImportLine(project, join(root, name))}</Project>` })
  expect(projectImports(project, join(root, name))).toBe(true)
  expect((await run('dotnet', ['msbuild', project, '-getProperty:Seen'])).trim()).toBe('yes')
})
