// A fixture is a folder named for a construct. It holds headers, their C or C++ implementation, `check.cs`,
// `check.fs`, and optionally `options.json`. All fixtures of a suite share one .NET build for each language.
//
// For a folder `bit-fields`, the library is `bit_fields` and the namespace is `BitFields`. The checks are
// `BitFieldsCheck.Run()` in C# and `BitFieldsCheck.run ()` in F#, and they assert with `Expect`.
// `options.json` holds Bindloom options, and `link` for extra compiler flags.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { generate, type BindloomOptions, type LibraryResult } from '@bindloom/core'
import { EXTENSIONS, LANGUAGES, type Language, type Project } from './dotnet.js'
import { buildLibrary } from './native.js'
import { REPOSITORY, writeFiles } from './scratch.js'

export interface Fixture {
  name: string
  folder: string
  library: string
  namespace: string
  options: Partial<BindloomOptions>
  link: string[]
}

export interface GeneratedFixture extends Fixture {
  out: string
  result: LibraryResult
  /** The fixture's own C and C++ files, and the generated shims. */
  nativeSources: string[]
}

function filesIn(folder: string, pattern: RegExp): string[] {
  return readdirSync(folder)
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => join(folder, name))
}

/** The fixtures in a folder. BINDLOOM_FIXTURE, a regular expression, narrows them. */
export function findFixtures(suite: string): Fixture[] {
  return filesIn(suite, new RegExp(process.env.BINDLOOM_FIXTURE ?? '')).map((folder) => {
    const name = basename(folder)
    const file = join(folder, 'options.json')
    const settings: unknown = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {}
    const { link = [], ...options } = settings as Partial<BindloomOptions> & { link?: string[] }
    const namespace = name.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase())
    return { name, folder, library: name.replaceAll('-', '_'), namespace, options, link }
  })
}

export async function generateFixture(
  fixture: Fixture,
  work: string,
  defaults: Partial<BindloomOptions> = {},
): Promise<GeneratedFixture> {
  const { folder, library, namespace } = fixture
  const out = join(work, 'generated', fixture.name)
  const options = {
    headers: '*.{h,hpp}',
    lang: LANGUAGES,
    out,
    library,
    namespace,
    ...defaults,
    ...fixture.options,
  }
  // The shim is compiled into the fixture's own library.
  if (options.shim === true) options.shim = { library }
  const { libraries, diagnostics } = await generate(options, { root: folder, cache: false })
  const [result] = libraries
  if (!result?.ok) {
    const errors = diagnostics.filter((each) => each.severity === 'error')
    throw new Error(
      errors.map((each) => `${each.file ?? folder}:${each.line ?? 0}: ${each.message}`).join('\n'),
    )
  }
  const nativeSources = [folder, out].flatMap((each) => filesIn(each, /\.(c|cpp)$/))
  return { ...fixture, out, result, nativeSources }
}

/** Builds the fixture's library for this machine, into `folder`. */
export async function buildFixtureLibrary(fixture: GeneratedFixture, folder: string): Promise<void> {
  if (fixture.nativeSources.length === 0) return
  const link = fixture.link.map((flag) => flag.replace('{repository}', REPOSITORY))
  await buildLibrary(folder, fixture.library, fixture.nativeSources, ['-I', fixture.folder, ...link])
}

/** One program with the checks of all fixtures. It runs those named in its arguments, printing `passed <name>`. */
export function checkProject(
  fixtures: (Fixture & { out?: string })[],
  work: string,
  language: Language,
): Project {
  const extension = EXTENSIONS[language]
  const folder = join(work, language)
  const main =
    language === 'csharp'
      ? fixtures.map((each) => `Expect.Case(args, "${each.name}", ${each.namespace}Check.Run);`)
      : [
          'module Main',
          '[<EntryPoint>]',
          'let main args =',
          ...fixtures.map((each) => `    Expect.case args "${each.name}" ${each.namespace}Check.run`),
          '    0',
        ]
  writeFiles(folder, { [`Main.${extension}`]: main.join('\n') })
  return {
    folder,
    language,
    bindings: fixtures.flatMap((each) => each.out ?? []),
    sources: [
      join(REPOSITORY, 'tools/harness/support', `Expect.${extension}`),
      ...fixtures.map((each) => join(each.folder, `check.${extension}`)),
      join(folder, `Main.${extension}`),
    ],
  }
}
