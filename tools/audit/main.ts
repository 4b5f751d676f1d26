// npm run audit -w tools -- libraries.json [--seed 1] [--count 200]
// Draws wrappers to be judged against their library's documentation. The file lists `AuditedLibrary` objects.
// It prints JSON lines: the totals of each library, then the draw.
import { readFileSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { command, userPath } from '../cross/command.js'
import { run } from '../harness/run.js'
import { Random } from '../property/random.js'
import { surveyLibrary, type AuditedLibrary, type Wrapper } from './wrappers.js'

/** Takes one from each library in turn, so that a huge library counts no more than a small one. */
function draw(pools: Wrapper[][], count: number, random: Random): Wrapper[] {
  const drawn: Wrapper[] = []
  while (drawn.length < count && pools.some((pool) => pool.length > 0)) {
    for (const pool of pools.filter((each) => each.length > 0).slice(0, count - drawn.length))
      drawn.push(...pool.splice(random.between(0, pool.length - 1), 1))
  }
  return drawn
}

await command(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { seed: { type: 'string', default: '1' }, count: { type: 'string', default: '200' } },
  })
  const [file] = positionals
  if (!file || !/^\d+$/.test(values.seed) || !/^\d+$/.test(values.count))
    throw new Error('Give a JSON file of libraries, and whole numbers for --seed and --count.')
  const libraries = JSON.parse(readFileSync(userPath(file), 'utf8')) as AuditedLibrary[]

  const pools: Wrapper[][] = []
  for (const library of libraries) {
    const version = await run('dpkg-query', ['--show', '--showformat=${Version}', library.debianPackage])
    const { withPointer, wrappers } = await surveyLibrary(library)
    const withoutAddress = wrappers.filter(({ bareAddress }) => !bareAddress).length
    console.log(
      JSON.stringify({ library: library.name, version, withPointer, inApi: wrappers.length, withoutAddress }),
    )
    pools.push(wrappers)
  }
  const drawn = draw(pools, Number(values.count), new Random(Number(values.seed)))
  for (const { name } of libraries)
    for (const wrapper of drawn) if (wrapper.library === name) console.log(JSON.stringify(wrapper))
  return true
})
