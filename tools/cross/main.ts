// npm run cross -w tools -- [fixture folders...] [--target RID]... [--lang csharp|fsharp]...
// With no folder, it runs the core's fixtures and the property test.
import { join, relative } from 'node:path'
import { parseArgs } from 'node:util'
import { RIDS } from '@bindloom/core'
import { REPOSITORY } from '../harness/scratch.js'
import { bindSeeds, runCampaign } from '../property/campaign.js'
import { chooseLanguages, command, userPath } from './command.js'
import { generateSuite, runSuite, type Verdict } from './fixtures.js'
import { EMULATED_RIDS, platformFor } from './platforms.js'

const DEFAULT_SUITES = [
  'raw/fixtures',
  'api/fixtures',
  'interfaces/fixtures',
  'interfaces/windows-fixtures',
].map((suite) => join(REPOSITORY, 'packages/core/test', suite))

const PROPERTY_SEEDS = [1, 2]

function print(title: string, verdicts: Verdict[]): boolean {
  const failed = verdicts.filter(({ failure }) => failure !== undefined)
  console.log(`${title}: ${verdicts.length - failed.length} passed, ${failed.length} failed`)
  for (const { name, failure } of failed) console.log(`FAILED ${name}\n${failure}\n`)
  return failed.length === 0
}

await command(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { target: { type: 'string', multiple: true }, lang: { type: 'string', multiple: true } },
  })
  const platforms = (values.target ?? EMULATED_RIDS).map((name) => platformFor(name))
  const languages = chooseLanguages(values.lang)
  const outcomes: boolean[] = []
  for (const folder of positionals.length > 0 ? positionals.map(userPath) : DEFAULT_SUITES) {
    const suite = await generateSuite(folder)
    for (const platform of platforms) {
      const verdicts = await runSuite(platform, suite, languages)
      if (verdicts.length > 0)
        outcomes.push(print(`${platform.rid} ${relative(REPOSITORY, folder)}`, verdicts))
    }
  }
  if (positionals.length === 0) {
    const samples = await bindSeeds(PROPERTY_SEEDS, [...RIDS])
    for (const platform of platforms) outcomes.push(await runCampaign(platform, samples, languages))
  }
  if (outcomes.length === 0) throw new Error('No fixture applies to these targets.')
  return outcomes.every(Boolean)
})
