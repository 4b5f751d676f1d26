// Many seeds on one platform, for the commands.
import { TARGETS, type Rid } from '@bindloom/core'
import type { Platform } from '../cross/platform.js'
import { platformFor } from '../cross/platforms.js'
import type { Language } from '../harness/dotnet.js'
import { HARD_RECORDS } from './hard-records.js'
import {
  bindSample,
  buildSamples,
  buildTrials,
  MAX_SKIPPED_SHARE,
  runTrials,
  skippedShare,
  type BoundSample,
} from './property.js'
import { Random } from './random.js'
import { randomSample, sampleAround } from './signatures.js'

const RECORDS_PER_SEED = 100

export async function bindSeeds(seeds: number[], targets: Rid[]): Promise<BoundSample[]> {
  const samples: BoundSample[] = []
  for (const seed of seeds)
    samples.push(await bindSample(`seed${seed}`, randomSample(seed, RECORDS_PER_SEED), targets))
  return samples
}

/** For one target alone, since most of these are refused as soon as any target has trouble with them. */
export function bindHardRecords(rid: Rid): Promise<BoundSample> {
  // Each use of a record has its own neighbours and live union members.
  const thrice = [...HARD_RECORDS, ...HARD_RECORDS, ...HARD_RECORDS]
  return bindSample('hard', sampleAround(new Random(0), thrice), [rid])
}

/** Prints each round and each distinct failure, and returns whether all is well. */
export async function runCampaign(
  platform: Platform,
  seeded: BoundSample[],
  languages: Language[],
): Promise<boolean> {
  const share = skippedShare(seeded)
  const excess = share > MAX_SKIPPED_SHARE ? ', which is too many' : ''
  console.log(
    `${seeded.map(({ name }) => name).join(', ')}: ${(share * 100).toFixed(1)}% of signatures skipped${excess}`,
  )

  const samples = [...seeded, await bindHardRecords(platform.rid)]
  const examiner = await buildTrials(platform, samples, languages)
  // The two compilers differ in rare cases, and only clang's callee relies on its caller to extend an argument.
  const compilers =
    TARGETS[platform.rid].os === 'linux' ? [platform, platformFor(platform.rid, 'clang')] : [platform]
  const failed = new Set<string>()
  for (const each of compilers) {
    const libraries = await buildSamples(each, samples)
    for (const language of languages) {
      const { passed, failures } = await runTrials(examiner, language, libraries, samples)
      console.log(
        `${platform.rid} ${each.compiler[0]} ${language}: ${passed} signatures passed, ${failures.length} failed`,
      )
      for (const { title, verdict, header } of failures) {
        if (!failed.has(title)) console.log(`FAILED ${title}: ${verdict}\n${header}\n`)
        failed.add(title)
      }
    }
  }
  return failed.size === 0 && !excess
}
