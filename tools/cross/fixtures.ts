// Runs a folder of fixtures on another platform. A fixture may add `cross.json`; see `CrossSettings`.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { RIDS, TARGETS, type Rid } from '@bindloom/core'
import * as v from 'valibot'
import type { Language } from '../harness/dotnet.js'
import { checkProject, findFixtures, generateFixture, type GeneratedFixture } from '../harness/fixtures.js'
import { REPOSITORY, scratch } from '../harness/scratch.js'
import { messageOf } from './command.js'
import type { Platform, Program } from './platform.js'

const flags = v.optional(v.array(v.string()), [])

const CrossSettings = v.strictObject({
  /** Where the fixture runs. Default: every target that it is generated for. */
  targets: v.optional(v.array(v.picklist(RIDS))),
  /** A module-definition file in the fixture's folder, for ordinals and undecorated names. */
  def: v.optional(v.string()),
  /** Compiler flags. On Windows, `-lname` links an import library of mingw-w64. */
  windows: flags,
  linux: flags,
})

export type CrossFixture = GeneratedFixture & { cross: v.InferOutput<typeof CrossSettings> }

export interface Verdict {
  name: string
  failure?: string
}

function readSettings(folder: string): CrossFixture['cross'] {
  const file = join(folder, 'cross.json')
  const parsed = v.safeParse(CrossSettings, existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {})
  if (!parsed.success) throw new Error(`${file}: ${v.summarize(parsed.issues)}`)
  return parsed.output
}

/** Generates once, so that every platform compiles the same source. */
export async function generateSuite(folder: string): Promise<CrossFixture[]> {
  const work = scratch()
  const fixtures: CrossFixture[] = []
  for (const fixture of findFixtures(folder)) {
    const cross = readSettings(fixture.folder)
    if (cross.targets?.length === 0) continue
    fixtures.push({
      ...(await generateFixture(fixture, work, { targets: [...RIDS], layoutChecks: true })),
      cross,
    })
  }
  return fixtures
}

export function appliesTo({ cross, result }: CrossFixture, rid: Rid): boolean {
  return (cross.targets ?? result.report?.targets ?? []).includes(rid)
}

async function buildNative(platform: Platform, fixture: CrossFixture, folder: string): Promise<void> {
  if (fixture.nativeSources.length === 0) return
  const { cross, link } = fixture
  // `link` is written for GCC on Linux; only its include paths and macros carry over to Windows.
  const portable = link.filter((flag, index) => /^-[ID]/.test(flag) || /^-[ID]$/.test(link[index - 1] ?? ''))
  const own =
    TARGETS[platform.rid].os === 'windows' ? [...portable, ...cross.windows] : [...link, ...cross.linux]
  await platform.buildLibrary({
    folder,
    name: fixture.library,
    sources: fixture.nativeSources,
    flags: ['-I', fixture.folder, ...own.map((flag) => flag.replace('{repository}', REPOSITORY))],
    definitions: cross.def && join(fixture.folder, cross.def),
  })
}

/** An emulated start is slow, so all run in one process, and are only split to find which one failed. */
async function runChecks(program: Program, libraries: string, names: string[]): Promise<Verdict[]> {
  try {
    const lines = (await program(libraries, names)).split('\n')
    return names.map((name) =>
      lines.includes(`passed ${name}`) ? { name } : { name, failure: 'did not run' },
    )
  } catch (error) {
    if (names.length === 1) return names.map((name) => ({ name, failure: messageOf(error) }))
    const lines = messageOf(error).split(/\r?\n/)
    const passed = names.filter((name) => lines.includes(`passed ${name}`))
    const rest = names.filter((name) => !passed.includes(name))
    const parts = rest.length > 0 ? [rest.slice(0, 1), rest.slice(1)] : names.map((name) => [name])
    const verdicts: Verdict[] = rest.length > 0 ? passed.map((name) => ({ name })) : []
    for (const part of parts.filter((each) => each.length > 0))
      verdicts.push(...(await runChecks(program, libraries, part)))
    return verdicts
  }
}

export async function runSuite(
  platform: Platform,
  suite: CrossFixture[],
  languages: Language[],
): Promise<Verdict[]> {
  const work = scratch()
  const verdicts: Verdict[] = []
  const built: CrossFixture[] = []
  for (const fixture of suite.filter((each) => appliesTo(each, platform.rid))) {
    await buildNative(platform, fixture, work).then(
      () => built.push(fixture),
      (error) => verdicts.push({ name: `${fixture.name} (native)`, failure: messageOf(error) }),
    )
  }
  const names = built.map(({ name }) => name)
  for (const language of names.length > 0 ? languages : []) {
    const results = await platform.buildProgram(checkProject(built, work, language)).then(
      (program) => runChecks(program, work, names),
      (error) => [{ name: 'build', failure: messageOf(error) }],
    )
    verdicts.push(...results.map((each) => ({ ...each, name: `${each.name} (${language})` })))
  }
  return verdicts
}
