// Compares what a C compiler says about headers with what their compiled C# and F# bindings report.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Rid } from '@bindloom/core'
import type { Language } from '../harness/dotnet.js'
import { scratch } from '../harness/scratch.js'
import { Compiler } from './compiler.js'
import { buildExaminer, sourcesIn, type Examiner } from './examiner.js'
import type { Inquiry, Request } from './facts.js'
import { askAboutFunctions } from './functions.js'
import { findOmissions } from './omissions.js'
import { askAboutRecords } from './records.js'
import { pretendToRunOn } from './stand-in.js'
import type { Subject } from './subject.js'
import { surveyHeaders } from './survey.js'
import { platformToMeasure, toolchainFor } from './toolchain.js'
import { askAboutValues } from './values.js'

export interface Findings {
  inquiry: Inquiry
  mismatches: string[]
  /** Records that C source cannot name. */
  unchecked: string[]
}

/** One build for each language holds all subjects, and any warning fails it. */
export function buildReporter(subjects: Subject[], rid: Rid, languages: Language[]): Promise<Examiner> {
  const platform = platformToMeasure(rid)
  const bindings = subjects.map(({ out }) => (platform.rid === rid ? out : pretendToRunOn(rid, out)))
  return buildExaminer(platform, {
    program: sourcesIn('tools/oracle/support'),
    bindings,
    languages,
    layouts: rid,
  })
}

export async function askManaged(
  reporter: Examiner,
  language: Language,
  requests: Request[],
): Promise<string[]> {
  const folder = scratch({ 'requests.json': JSON.stringify(requests) })
  await reporter(language, folder, [join(folder, 'requests.json'), join(folder, 'answers.json')])
  return JSON.parse(readFileSync(join(folder, 'answers.json'), 'utf8')) as string[]
}

const inWords = (expected: string | RegExp) =>
  typeof expected === 'string' ? expected : expected.source.replace(/^\^|\$$|\\(?=\*)|\?:/g, '')

export async function examine(
  subject: Subject,
  rid: Rid,
  reporter: Examiner,
  languages: Language[],
): Promise<Findings> {
  const toolchain = toolchainFor(subject, rid)
  const survey = await surveyHeaders(subject, toolchain)
  const compiler = new Compiler(toolchain, survey.macros)
  const inquiry: Inquiry = { subject, rid, survey, compiler, facts: [], omissions: [] }
  const unchecked = askAboutRecords(inquiry)
  askAboutValues(inquiry)
  askAboutFunctions(inquiry)
  findOmissions(inquiry)

  const { facts, omissions } = inquiry
  const expectations = await Promise.all(facts.map(({ expected }) => expected))
  const mismatches = [...omissions]
  for (const language of languages) {
    const answers = await askManaged(
      reporter,
      language,
      facts.map(({ request }) => request),
    )
    for (const [index, { label }] of facts.entries()) {
      const [expected = '', answer = 'nothing'] = [expectations[index], answers[index]]
      if (typeof expected === 'string' ? expected !== answer : !expected.test(answer))
        mismatches.push(`${label}: C has ${inWords(expected)}; ${language} has ${answer}`)
    }
  }
  return { inquiry, mismatches, unchecked }
}

/** Returns whether all agreed. */
export function printFindings(title: string, { inquiry, mismatches, unchecked }: Findings): boolean {
  console.log(`${title} on ${inquiry.rid}: ${inquiry.facts.length} facts, ${mismatches.length} mismatches`)
  for (const mismatch of mismatches) console.log(`  ${mismatch}`)
  if (unchecked.length > 0) console.log(`  not checked, as C cannot name them: ${unchecked.join(', ')}`)
  return mismatches.length === 0
}
