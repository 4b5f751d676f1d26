// npm run property -w tools -- [--seed FIRST] [--count N] [--target RID]... [--lang csharp|fsharp]... [--alone]
// With --alone, each target gets bindings of its own, which also pass what only another target refuses.
import { parseArgs } from 'node:util'
import { RIDS } from '@bindloom/core'
import { chooseLanguages, command } from '../cross/command.js'
import { hostPlatform, platformFor } from '../cross/platforms.js'
import { bindSeeds, runCampaign } from './campaign.js'

const SEEDS_PER_BUILD = 5

function wholeNumber(text: string, least: number): number {
  if (!/^\d+$/.test(text) || Number(text) < least)
    throw new Error(`'${text}' is not a whole number from ${least}.`)
  return Number(text)
}

await command(async () => {
  const { values } = parseArgs({
    options: {
      seed: { type: 'string', default: '1' },
      count: { type: 'string', default: '10' },
      target: { type: 'string', multiple: true },
      lang: { type: 'string', multiple: true },
      alone: { type: 'boolean' },
    },
  })
  const first = wholeNumber(values.seed, 0)
  const end = first + wholeNumber(values.count, 1)
  const languages = chooseLanguages(values.lang)
  let passed = true
  for (const platform of values.target?.map((name) => platformFor(name)) ?? [hostPlatform()]) {
    for (let start = first; start < end; start += SEEDS_PER_BUILD) {
      const seeds = Array.from(
        { length: Math.min(end - start, SEEDS_PER_BUILD) },
        (_, index) => start + index,
      )
      const samples = await bindSeeds(seeds, values.alone ? [platform.rid] : [...RIDS])
      passed = (await runCampaign(platform, samples, languages)) && passed
    }
  }
  return passed
})
