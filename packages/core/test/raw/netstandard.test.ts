// The fixtures again, as a C# 9 library for netstandard2.0, called from the same checks.
import { join } from 'node:path'
import { beforeAll, expect, it } from 'vitest'
import {
  buildFixtureLibrary,
  buildProject,
  checkProject,
  findFixtures,
  generateFixture,
  runProgram,
  scratch,
  writeProject,
} from '../../../../tools/harness/index.js'

// That one looks for SupportedOSPlatform, which netstandard2.0 does not have.
const fixtures = findFixtures(join(import.meta.dirname, 'fixtures')).filter(
  ({ name }) => name !== 'platform-differences',
)
const work = scratch()
let assembly

beforeAll(async () => {
  const generated = []
  for (const fixture of fixtures)
    generated.push(
      await generateFixture(fixture, work, {
        framework: 'netstandard2.0',
        lang: 'csharp',
        layoutChecks: true,
      }),
    )
  for (const fixture of generated) await buildFixtureLibrary(fixture, work)
  const library = writeProject({
    folder: join(work, 'library'),
    name: 'Bindings',
    language: 'csharp',
    bindings: generated.map(({ out }) => out),
    sources: [],
    properties: {
      OutputType: 'Library',
      TargetFramework: 'netstandard2.0',
      LangVersion: '9.0',
      CheckForOverflowUnderflow: 'true',
      ImplicitUsings: 'disable',
    },
    items: '<InternalsVisibleTo Include="App" />',
  })
  assembly = await buildProject({
    ...checkProject(generated, work, 'csharp'),
    bindings: [],
    properties: { AllowUnsafeBlocks: 'true' },
    items: `<ProjectReference Include="${library}" />`,
  })
})

it.each(fixtures.map(({ name }) => name))('%s', async (name) => {
  expect(await runProgram(assembly, [work], [name])).toContain(`passed ${name}`)
})
