// npm run real-headers -w tools -- [libraries...] [--target RID|all]... [--lang csharp|fsharp]...
// On this machine's own target, it also links each function and prints the table of docs/verification.md.
import { parseArgs } from 'node:util'
import { chooseLanguages, chooseTargets, command } from '../cross/command.js'
import { hostPlatform } from '../cross/platforms.js'
import type { Request } from '../oracle/facts.js'
import { buildReporter, examine, printFindings, type Findings } from '../oracle/oracle.js'
import type { Subject } from '../oracle/subject.js'
import { LEAST_SHARE, measureCoverage, type Coverage } from './coverage.js'
import { bindLibrary, LIBRARIES, versionOf, type RealLibrary } from './libraries.js'

const COLUMNS = [
  'Library',
  'Version',
  'Functions bound',
  'Signatures',
  'Types',
  'Fields',
  'Values',
  'Mismatches',
]

async function rowOf(
  real: RealLibrary,
  { inquiry, mismatches }: Findings,
  coverage: Coverage,
): Promise<string[]> {
  const count = (...kinds: Request['kind'][]) =>
    inquiry.facts.filter(({ request }) => kinds.includes(request.kind)).length
  const bound = `${coverage.exported - coverage.unbound.length} of ${coverage.exported}`
  const counts = [count('function'), count('size'), count('field', 'bitfield', 'flexible'), count('constant')]
  return [real.name, await versionOf(real), bound, ...[...counts, mismatches.length].map(String)]
}

function choose(names: string[]): RealLibrary[] {
  const unknown = names.find((name) => !LIBRARIES.some((each) => each.name === name))
  if (unknown) throw new Error(`'${unknown}' is not one of ${LIBRARIES.map(({ name }) => name).join(', ')}.`)
  return LIBRARIES.filter(({ name }) => names.length === 0 || names.includes(name))
}

await command(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { target: { type: 'string', multiple: true }, lang: { type: 'string', multiple: true } },
  })
  const [targets, languages] = [chooseTargets(values.target), chooseLanguages(values.lang)]
  const bound: { real: RealLibrary; subject: Subject }[] = []
  for (const real of choose(positionals)) bound.push({ real, subject: await bindLibrary(real) })

  const rows: string[][] = []
  let passed = true
  for (const rid of targets) {
    const present = bound.filter(({ subject }) => subject.report.targets.includes(rid))
    const absent = bound.filter((each) => !present.includes(each)).map(({ real }) => real.name)
    if (absent.length > 0) console.log(`not generated for ${rid}: ${absent.join(', ')}`)
    if (present.length === 0) continue
    const reporter = await buildReporter(
      present.map(({ subject }) => subject),
      rid,
      languages,
    )
    for (const { real, subject } of present) {
      const findings = await examine(subject, rid, reporter, languages)
      passed = printFindings(real.name, findings) && passed
      if (rid !== hostPlatform().rid) continue
      const coverage = await measureCoverage(real, findings.inquiry, reporter, languages)
      for (const each of coverage.unbound) console.log(`  not bound: ${each}`)
      passed &&= coverage.share >= LEAST_SHARE
      rows.push(await rowOf(real, findings, coverage))
    }
  }
  const table = rows.length > 0 ? [COLUMNS, COLUMNS.map(() => '---'), ...rows] : []
  for (const row of table) console.log(`| ${row.join(' | ')} |`)
  return passed
})
