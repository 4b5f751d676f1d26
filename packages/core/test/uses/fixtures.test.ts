// A fixture here is a family of libraries: `libraries.json` is its config, and each library has one source file.
// The first of each family is built into one assembly, and the others into the program that refers to that.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { generate, type BindloomOptions, type LibraryResult } from '@bindloom/core'
import { beforeAll, describe, expect, it } from 'vitest'
import {
  buildLibrary,
  buildProject,
  checkProject,
  findFixtures,
  LANGUAGES,
  REPOSITORY,
  runProgram,
  scratch,
  writeProject,
  type Fixture,
} from '../../../../tools/harness/index.js'

const fixtures = findFixtures(join(import.meta.dirname, 'fixtures'))
const work = scratch()
const families = new Map<string, LibraryResult[]>()

async function generateFamily({ folder }: Fixture): Promise<LibraryResult[]> {
  const listed: BindloomOptions[] = JSON.parse(readFileSync(join(folder, 'libraries.json'), 'utf8'))
  const options = listed.map((each) => ({
    ...each,
    lang: LANGUAGES,
    out: join(work, 'generated', `${each.namespace}`),
    shim: each.shim && { library: each.library },
  }))
  const { libraries, diagnostics } = await generate(options, { root: folder, cache: false })
  expect(diagnostics.filter(({ severity, code }) => severity === 'error' || code === 'BL036')).toEqual([])
  return libraries
}

async function buildFamily({ folder }: Fixture, libraries: LibraryResult[]): Promise<void> {
  for (const { config } of libraries) {
    const name = config.library.linux
    const sources = [folder, config.out].flatMap((each) =>
      readdirSync(each)
        .filter((file) => new RegExp(`^(?:${name}|Shim\\.g)\\.c(?:pp)?$`).test(file))
        .map((file) => join(each, file)),
    )
    const com = folder.endsWith('interfaces') ? ['-I', join(REPOSITORY, 'packages/core/include/windows')] : []
    const used = config.used.map(({ library }) => `-l${library.linux}`).toReversed()
    await buildLibrary(work, name, sources, [...com, '-L', work, ...used])
  }
}

beforeAll(async () => {
  for (const fixture of fixtures) {
    const libraries = await generateFamily(fixture)
    await buildFamily(fixture, libraries)
    families.set(fixture.name, libraries)
  }
})

describe.each(LANGUAGES.filter((each) => each === (process.env.BINDLOOM_LANGUAGE ?? each)))(
  '%s',
  (language) => {
    let assembly: string
    beforeAll(async () => {
      const outs = [...families.values()].map((libraries) => libraries.map(({ config }) => config.out))
      const lower = writeProject({
        folder: join(work, `lower-${language}`),
        name: 'Lower',
        language,
        bindings: outs.flatMap((each) => each.slice(0, 1)),
        sources: [],
        properties: { OutputType: 'Library' },
      })
      assembly = await buildProject({
        ...checkProject(fixtures, work, language),
        bindings: outs.flatMap((each) => each.slice(1)),
        items: `<ProjectReference Include="${lower}" />`,
      })
    })
    it.each(fixtures.map(({ name }) => name))('%s', async (name) => {
      expect(await runProgram(assembly, [work], [name])).toContain(`passed ${name}`)
    })
  },
)

it('imports each symbol from one library only', () => {
  const symbols = [...families.values()].flat().flatMap(({ report }) => report?.symbols ?? [])
  const names = symbols.map(({ symbol, targets }) => `${symbol} on ${targets}`)
  expect(names.length).toBeGreaterThan(0)
  expect(names.filter((name, index) => names.indexOf(name) < index)).toEqual([])
})
