// Binds random libraries, and passes values through them in both directions.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { generate, type Inspection, type Report, type Rid } from '@bindloom/core'
import { messageOf } from '../cross/command.js'
import type { Platform } from '../cross/platform.js'
import { LANGUAGES, type Language } from '../harness/dotnet.js'
import { REPOSITORY, scratch } from '../harness/scratch.js'
import { buildExaminer, sourcesIn, type Examiner } from '../oracle/examiner.js'
import { declarations, headerText } from './header.js'
import { implementationText } from './implementation.js'
import type { Sample, Signature, Value } from './sample.js'

const SUPPORT = 'tools/property/support'

/** Bindloom may refuse a signature that compilers disagree about, but not so many that the test goes blind. */
export const MAX_SKIPPED_SHARE = 0.12

export interface BoundSample {
  /** Also the name of its library. */
  name: string
  sample: Sample
  /** Holds the header, its implementation, and the bindings in `generated`. */
  folder: string
  plan: Inspection['plan']
  report: Report
}

export interface Tally {
  passed: number
  /** `header` declares the one signature, and the types that it needs. */
  failures: { title: string; verdict: string; header: string }[]
}

export async function bindSample(name: string, sample: Sample, targets: Rid[]): Promise<BoundSample> {
  const folder = scratch({
    'sample.h': headerText(sample),
    'sample.c': implementationText(sample, 'sample.h'),
  })
  const { libraries, diagnostics } = await generate(
    {
      headers: 'sample.h',
      lang: LANGUAGES,
      out: 'generated',
      library: name,
      namespace: `Samples.${name}`,
      targets,
    },
    { root: folder, inspect: true },
  )
  const [result] = libraries
  if (!result?.ok || !result.inspection || !result.report)
    throw new Error(`${name}: ${diagnostics.map(({ message }) => message).join('\n')}`)
  return { name, sample, folder, plan: result.inspection.plan, report: result.report }
}

/** Undefined when the signature was refused. A refused callback type leaves its function an untyped pointer. */
function caseOf({ name: library, plan, report }: BoundSample, signature: Signature): object | undefined {
  const { namespace, names } = plan.settings
  const planned = plan.functions.find(({ nativeName }) => nativeName === signature.name)
  const pointer = planned?.parameters[0]?.type
  if (!planned && !report.skipped.some(({ name }) => name === signature.name))
    throw new Error(`${library}: ${signature.name} is neither bound nor skipped.`)
  if (!planned || (signature.callback && pointer?.kind !== 'callback')) return undefined
  const describe = ({ view, ...rest }: Value) => ({ ...rest, view: view.id, leaves: view.leaves })
  return {
    library,
    class: `${namespace}.${names.native}`,
    name: planned.name,
    delegate: signature.callback && pointer?.kind === 'callback' ? `${namespace}.${pointer.name}` : null,
    parameters: signature.parameters.map(describe),
    result: signature.result ? describe(signature.result) : null,
  }
}

export function skippedShare(samples: BoundSample[]): number {
  const cases = samples.flatMap((bound) => bound.sample.signatures.map((each) => caseOf(bound, each)))
  return cases.filter((each) => !each).length / cases.length
}

/** One verdict for each case, empty for a pass. After a crash, the program starts again behind it. */
async function verdictsOf(examine: (args: string[]) => Promise<string>, cases: object[]): Promise<string[]> {
  const folder = scratch({ 'cases.json': JSON.stringify(cases) })
  const file = join(folder, 'verdicts.txt')
  const verdicts: string[] = []
  for (let barren = 0; verdicts.length < cases.length;) {
    writeFileSync(file, '')
    const ending = await examine([join(folder, 'cases.json'), file, String(verdicts.length)]).catch(messageOf)
    const lines = readFileSync(file, 'utf8').split('\n').slice(0, -1)
    barren = lines.length > 0 ? 0 : barren + 1
    if (barren > 3) throw new Error(ending)
    verdicts.push(...lines.map((line) => String(JSON.parse(line))))
    if (verdicts.length < cases.length) verdicts.push(`crashed: ${ending.split('\n').slice(1, 5).join(' ')}`)
  }
  return verdicts
}

export function buildTrials(
  platform: Platform,
  samples: BoundSample[],
  languages: Language[],
): Promise<Examiner> {
  const bindings = samples.map(({ folder }) => join(folder, 'generated'))
  return buildExaminer(platform, { program: sourcesIn(SUPPORT), bindings, languages })
}

/** Returns the folder of the libraries. */
export async function buildSamples(platform: Platform, samples: BoundSample[]): Promise<string> {
  const folder = scratch()
  const support = join(REPOSITORY, SUPPORT)
  for (const each of samples) {
    const sources = [join(each.folder, 'sample.c'), join(support, 'values.c')]
    await platform.buildLibrary({ folder, name: each.name, sources, flags: ['-w', '-I', support] })
  }
  return folder
}

export async function runTrials(
  examiner: Examiner,
  language: Language,
  libraries: string,
  samples: BoundSample[],
): Promise<Tally> {
  const trials = samples.flatMap((bound) =>
    bound.sample.signatures.flatMap((signature) => {
      const data = caseOf(bound, signature)
      return data ? [{ name: bound.name, signature, data }] : []
    }),
  )
  const verdicts = await verdictsOf(
    (args) => examiner(language, libraries, args),
    trials.map(({ data }) => data),
  )
  const failures = trials.flatMap(({ name, signature }, index) => {
    const verdict = verdicts[index]
    return verdict ? [{ title: `${name}.${signature.name}`, verdict, header: declarations([signature]) }] : []
  })
  return { passed: trials.length - failures.length, failures }
}
