// The fixtures again, under the options that change what `Api` is built on.
// For F#, `loading` and `clashes` set them in their own options.
import { join } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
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

const VARIANTS = {
  'netstandard2.0 in C# 9': {
    options: { framework: 'netstandard2.0' },
    properties: { TargetFramework: 'netstandard2.0', LangVersion: '9.0' },
  },
  'dynamic loading, internal, with overflow checks': {
    options: { loading: 'dynamic', visibility: 'internal' },
    properties: { CheckForOverflowUnderflow: 'true' },
  },
}

describe.each(Object.entries(VARIANTS))('%s', (_, { options, properties }) => {
  const fixtures = findFixtures(join(import.meta.dirname, 'fixtures'))
  const work = scratch()
  let assembly

  beforeAll(async () => {
    const generated = []
    for (const fixture of fixtures)
      generated.push(await generateFixture(fixture, work, { ...options, lang: 'csharp' }))
    for (const fixture of generated) await buildFixtureLibrary(fixture, work)
    const library = writeProject({
      folder: join(work, 'library'),
      name: 'Bindings',
      language: 'csharp',
      bindings: generated.map(({ out }) => out),
      sources: [],
      properties: { OutputType: 'Library', ImplicitUsings: 'disable', ...properties },
      items: '<InternalsVisibleTo Include="App" />',
    })
    // Without the bindings' props, this project may not use `unsafe`.
    assembly = await buildProject({
      ...checkProject(generated, work, 'csharp'),
      bindings: [],
      items: `<ProjectReference Include="${library}" />`,
    })
  })

  it.each(fixtures.map(({ name }) => name))('%s', async (name) => {
    expect(await runProgram(assembly, [work], [name])).toContain(`passed ${name}`)
  })
})
