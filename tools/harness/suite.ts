import type { BindloomOptions } from '@bindloom/core'
import { beforeAll, describe, expect, it } from 'vitest'
import { buildProject, LANGUAGES, runProgram } from './dotnet.js'
import {
  buildFixtureLibrary,
  checkProject,
  findFixtures,
  generateFixture,
  type GeneratedFixture,
} from './fixtures.js'
import { scratch } from './scratch.js'

/**
 * Declares a test for each fixture in `folder` and each language. BINDLOOM_LANGUAGE narrows the languages.
 * Returns a look-up of the generated fixtures, for tests of their reports.
 */
export function fixtureSuite(
  folder: string,
  defaults: Partial<BindloomOptions> = {},
): (name: string) => GeneratedFixture {
  const fixtures = findFixtures(folder)
  const generated: GeneratedFixture[] = []
  const work = scratch()

  beforeAll(async () => {
    for (const fixture of fixtures) generated.push(await generateFixture(fixture, work, defaults))
    for (const fixture of generated) await buildFixtureLibrary(fixture, work)
  })

  describe.each(LANGUAGES.filter((each) => each === (process.env.BINDLOOM_LANGUAGE ?? each)))(
    '%s',
    (language) => {
      let assembly: string
      beforeAll(async () => {
        assembly = await buildProject(checkProject(generated, work, language))
      })
      // A process for each fixture, so that a crash names its cause.
      it.each(fixtures.map((each) => each.name))('%s', async (name) => {
        expect(await runProgram(assembly, [work], [name])).toContain(`passed ${name}`)
      })
    },
  )

  return (name) => {
    const fixture = generated.find((each) => each.name === name)
    if (!fixture) throw new Error(`No fixture is named '${name}'.`)
    return fixture
  }
}
