import { join } from 'node:path'
import { RIDS } from '@bindloom/core'
import { beforeAll, describe, expect, it } from 'vitest'
import { hostPlatform } from '../../cross/platforms.js'
import { LANGUAGES } from '../../harness/dotnet.js'
import type { Examiner } from '../../oracle/examiner.js'
import { plant } from '../../oracle/test/plant.js'
import { bindHardRecords } from '../campaign.js'
import {
  bindSample,
  buildSamples,
  buildTrials,
  MAX_SKIPPED_SHARE,
  runTrials,
  skippedShare,
  type BoundSample,
} from '../property.js'
import { Random } from '../random.js'
import { FLOAT } from '../scalars.js'
import { randomSample, sampleAround } from '../signatures.js'

let random: BoundSample
let hard: BoundSample
let faulty: BoundSample
let examiner: Examiner

beforeAll(async () => {
  random = await bindSample('seed1', randomSample(1, 100), [...RIDS])
  hard = await bindHardRecords(hostPlatform().rid)

  const members = ['m0', 'm1'].map((name) => ({ name, type: FLOAT }))
  const sample = sampleAround(new Random(0), [{ kind: 'union', name: 'r0', members }])
  faulty = await bindSample('faulty', sample, [hostPlatform().rid])
  plant(join(faulty.folder, 'generated'), {
    cs: [/^.*float m1;$/m, '$&\n[global::System.Runtime.InteropServices.FieldOffset(0)] public int planted;'],
    fs: [/^(.*val mutable )m1: float32$/m, '$&\n$1planted: int'],
  })

  examiner = await buildTrials(hostPlatform(), [random, hard, faulty], LANGUAGES)
})

it('skips only a small share of the signatures', () => {
  expect(skippedShare([random])).toBeLessThanOrEqual(MAX_SKIPPED_SHARE)
})

describe.each(['gcc', 'clang'] as const)('a library built by %s', (compiler) => {
  let libraries: string
  beforeAll(async () => {
    libraries = await buildSamples(hostPlatform(compiler), [random, hard, faulty])
  })

  it.each(LANGUAGES)('exchanges every value with %s', async (language) => {
    const { passed, failures } = await runTrials(examiner, language, libraries, [random, hard])
    expect(failures).toEqual([])
    expect(passed).toBeGreaterThan(300)
  })

  it.each(LANGUAGES)('shows up a union of the right size in the wrong register in %s', async (language) => {
    const { failures } = await runTrials(examiner, language, libraries, [faulty])
    const titles = failures.map(({ title }) => title)
    const [byPointer, byValue] = ['faulty.f0', 'faulty.f1']
    expect(titles).toContain(byValue)
    expect(titles).not.toContain(byPointer)
  })
})
