import { expect, test } from 'vitest'
import { configOf } from './resolve.js'

const project = (properties) => `<Project><PropertyGroup>${properties}</PropertyGroup></Project>`

test.each([
  ['<TargetFramework>net10.0-windows</TargetFramework>', '', 'net8.0'],
  ['<TargetFramework>net48</TargetFramework>', '', 'netstandard2.0'],
  ['<TargetFrameworks>\n net8.0;\n netstandard2.0\n</TargetFrameworks>', '', 'netstandard2.0'],
  ['<TargetFramework>net6.0</TargetFramework>', '', 'netstandard2.0'],
  ['<TargetFrameworkVersion>v4.7.2</TargetFrameworkVersion>', '', 'netstandard2.0'],
  [
    '<!-- <TargetFramework>net48</TargetFramework> --><TargetFramework>net8.0</TargetFramework>',
    '',
    'net8.0',
  ],
  [
    `<TargetFrameworks>net8.0</TargetFrameworks><TargetFrameworks Condition="1 > 0">$(TargetFrameworks);net472</TargetFrameworks>`,
    '',
    'netstandard2.0',
  ],
  ['', '<TargetFramework>net48</TargetFramework>', 'netstandard2.0'],
  ['<TargetFramework>net8.0</TargetFramework>', '<TargetFramework>net48</TargetFramework>', 'net8.0'],
  ['<TargetFramework>$(Unknown)</TargetFramework>', '', 'net8.0'],
])('%j below %j chooses %s', async (own, above, framework) => {
  const files = { 'a.h': '', 'App/App.csproj': project(own), 'Directory.Build.props': project(above) }
  expect((await configOf({ headers: 'a.h' }, files)).framework).toBe(framework)
})
