import { RIDS } from '@bindloom/core'
import { beforeAll, describe, expect, it } from 'vitest'
import { hostPlatform } from '../../cross/platforms.js'
import { LANGUAGES } from '../../harness/dotnet.js'
import { buildReporter, examine, type Findings } from '../oracle.js'
import { bindSubject, type Subject } from '../subject.js'
import { plant } from './plant.js'

const bind = (namespace: string, options = {}) =>
  bindSubject({ headers: 'constructs.h', namespace, targets: [...RIDS], ...options }, import.meta.dirname)

const both = (pattern: RegExp, replacement: string): Parameters<typeof plant>[1] => ({
  cs: [pattern, replacement],
  fs: [pattern, replacement],
})

const FAULTS: [what: string, label: string, edits: Parameters<typeof plant>[1]][] = [
  ['a moved field', 'pair.first', both(/^(.*\bfirst\b.*)\n(.*\bsecond\b.*)$/m, '$2\n$1')],
  [
    'an integer for a float',
    'tagged.weight',
    { cs: [/double weight/, 'long weight'], fs: [/weight: float/, 'weight: int64'] },
  ],
  ['a short struct', 'aligned', both(/Size = 32\b/, 'Size = 16')],
  [
    'a lost sign',
    'step.dx',
    { cs: [/(SignExtend\(.*), 6\)/g, '$1, 7)'], fs: [/(signExtend .*)\) 6/g, '$1) 7'] },
  ],
  [
    'a store that spills',
    'tail.id',
    { cs: [/(Set\(\w+, 0), 4,/g, '$1, 5,'], fs: [/(\.set .* 0) 4 /g, '$1 5 '] },
  ],
  ['a wrong constant', 'LIMIT', both(/= 4096/, '= 4095')],
  ['a wrong string', 'GREETING', both(/(GREETING\b.*)llo/, '$1lo')],
  ['a wrong enumerator', 'GREEN', both(/GREEN = 7/g, 'GREEN = 6')],
  [
    'a narrow result',
    'measure',
    { cs: [/extern long measure/, 'extern int measure'], fs: [/extern int64 measure/, 'extern int measure'] },
  ],
]

let intact: Subject

beforeAll(async () => {
  intact = await bind('Intact')
})

describe('on this machine', () => {
  let sound: Findings
  let faulty: Findings

  beforeAll(async () => {
    const { rid } = hostPlatform()
    const planted = await bind('Planted', { exclude: ['forgotten', 'SEED', 'blob'] })
    for (const [, , edits] of FAULTS) plant(planted.out, edits)
    const pair = planted.plan.records.find(({ name }) => name === 'pair')
    for (const variant of pair?.variants ?? []) variant.members.pop()

    const reporter = await buildReporter([intact, planted], rid, LANGUAGES)
    sound = await examine(intact, rid, reporter, LANGUAGES)
    faulty = await examine(planted, rid, reporter, LANGUAGES)
  })

  it('agrees with the generated bindings', () => {
    expect(sound.mismatches).toEqual([])
    expect(sound.unchecked).toEqual([])
    expect(sound.inquiry.facts.map(({ label }) => label)).toEqual(
      expect.arrayContaining([
        'step.far',
        'blob.items',
        'packet_nested.flag',
        'covered.shadow',
        'WIDE',
        'scale',
      ]),
    )
  })

  it.each(FAULTS)('catches %s in both languages', (_, label) => {
    const found = faulty.mismatches.filter((each) => each.startsWith(`${label}: `))
    expect(found).toEqual(LANGUAGES.map((language) => expect.stringContaining(`; ${language} has`)))
  })

  it('notices what is neither bound nor skipped', () => {
    expect(faulty.inquiry.omissions.toSorted()).toEqual(
      ['field pair.after', 'function forgotten', 'macro SEED', 'record blob'].map(
        (each) => `${each} is neither bound nor skipped`,
      ),
    )
  })
})

it('checks the layouts and constants of a target that cannot be run', async () => {
  const reporter = await buildReporter([intact], 'osx-arm64', ['csharp'])
  const { mismatches, inquiry } = await examine(intact, 'osx-arm64', reporter, ['csharp'])
  expect(mismatches).toEqual([])
  expect(await inquiry.facts.find(({ label }) => label === 'SYSTEM')?.expected).toBe('2')
})
