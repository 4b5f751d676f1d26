// Many seeds on one platform, for the commands.
import type { Platform } from '../cross/platform.js'
import { hostPlatform } from '../cross/platforms.js'
import type { Language } from '../harness/dotnet.js'
import { buildSamples, buildTrials, runTrials, type BoundSample } from './property.js'

export const RECORDS_PER_SEED = 100

export interface Round {
  title: string
  passed: number
  failures: string[]
}

export async function runCampaign(
  platform: Platform,
  samples: BoundSample[],
  languages: Language[],
): Promise<Round[]> {
  const examiner = await buildTrials(platform, samples, languages)
  // Only clang's callee relies on its caller to extend a narrow argument.
  const compilers = platform.rid === hostPlatform().rid ? [platform, hostPlatform('clang')] : [platform]
  const rounds: Round[] = []
  for (const each of compilers) {
    const libraries = await buildSamples(each, samples)
    for (const language of languages) {
      const title = `${platform.rid} ${each.compiler[0]} ${language}`
      rounds.push({ title, ...(await runTrials(examiner, language, libraries, samples)) })
    }
  }
  return rounds
}

/** Prints the rounds, each distinct failure once, and returns whether all passed. */
export function printRounds(rounds: Round[]): boolean {
  for (const { title, passed, failures } of rounds)
    console.log(`${title}: ${passed} signatures passed, ${failures.length} failed`)
  const shown = new Set<string>()
  for (const { title, failures } of rounds) {
    for (const failure of failures) {
      const [signature = ''] = failure.split(':')
      if (!shown.has(signature)) console.log(`\nFAILED ${title}, ${failure}`)
      shown.add(signature)
    }
  }
  return shown.size === 0
}
