import { describe, expect, it } from 'vitest'
import { scratch } from '../../../../tools/harness/index.js'
import { resolveConfigs } from '../../src/index.js'
import { errorsOf } from '../config/resolve.js'

const FILES = { 'a.h': '', 'One/One.csproj': '<Project />', 'Two/Two.csproj': '<Project />' }
const library = (namespace, more = {}) => ({ headers: 'a.h', namespace, out: namespace, ...more })
const resolve = (...options) => resolveConfigs(options, { root: scratch(FILES) })

describe('uses', () => {
  it("puts a used library before its users, and otherwise keeps the config's order", async () => {
    const configs = await resolve(
      library('Top', { uses: ['Right', 'Left'] }),
      library('Alone'),
      library('Left', { uses: 'Base' }),
      library('Right', { uses: 'Base' }),
      library('Base'),
    )
    expect(configs.map(({ namespace }) => namespace)).toEqual(['Base', 'Right', 'Left', 'Top', 'Alone'])
    expect(configs[3].uses).toEqual(['Right', 'Left'])
    expect(configs[3].used.map(({ namespace }) => namespace)).toEqual(['Base', 'Right', 'Left'])
  })

  it('hands on the include folders, and the targets unless the user names its own', async () => {
    const [, second, third] = await resolve(
      library('A', { targets: ['win-x86', 'linux-x64'], includeDirs: ['One'] }),
      library('B', { uses: 'A' }),
      library('C', { uses: 'B', targets: 'win-x86' }),
    )
    expect([second.targets.toSorted(), third.targets]).toEqual([['linux-x64', 'win-x86'], ['win-x86']])
    expect(third.includeDirs).toEqual([expect.stringMatching(/One$/)])
  })

  it('takes the one of its own language, where two have the namespace', async () => {
    const configs = await resolve(
      library('A'),
      library('A', { lang: 'fsharp', out: 'FSharp' }),
      library('B', { lang: 'fsharp', uses: 'A' }),
    )
    expect(configs[2].used).toMatchObject([{ languages: ['fsharp'] }])
  })

  it.each([
    [
      {},
      { uses: 'a' },
      "BL030: 'B' uses 'a', but no library of the config has that namespace. Name one of 'A'.",
    ],
    [{}, { uses: 'B' }, "BL031: 'B' uses itself."],
    [{ uses: 'B' }, {}, 'BL032: Libraries use each other in a circle: A -> B -> A.'],
    [{}, { lang: 'fsharp' }, "BL033: 'B' uses 'A', which is not generated for fsharp."],
    [{}, { targets: 'win-x86' }, "BL033: 'B' uses 'A', which is not generated for win-x86."],
    [{ framework: 'netstandard2.0' }, {}, 'BL034'],
    [{ visibility: 'internal' }, {}, "BL035: 'B' is public"],
    [
      { visibility: 'internal', project: 'One/One.csproj' },
      { visibility: 'internal', project: 'Two/Two.csproj' },
      'internal to another project',
    ],
  ])('refuses %j under %j', async (used, user, message) => {
    expect(await errorsOf([library('A', used), library('B', { uses: 'A', ...user })], FILES)).toContain(
      message,
    )
  })
})
