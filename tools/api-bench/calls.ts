// npx tsx tools/api-bench/calls.ts [--rounds N]
// Times a span, a handle and a short string through Api, against a hand-written LibraryImport.
import { cpus } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { command } from '../cross/command.js'
import {
  buildLibrary,
  buildProject,
  generateFixture,
  libraryPath,
  REPOSITORY,
  run,
  scratch,
  writeProject,
  type Language,
} from '../harness/index.js'

const SOURCES = join(REPOSITORY, 'tools/api-bench/project')
const MOST_RATIO = 1.05
const RELEASE = { Configuration: 'Release', Optimize: 'true', GenerateDocumentationFile: 'false' }

async function bind(work: string, lang: Language, namespace: string): Promise<string> {
  const annotations = {
    counter: { release: 'bench_close' },
    'bench_open.return': { owned: true, optional: false },
  }
  const fixture = {
    name: lang,
    folder: SOURCES,
    library: 'bench',
    namespace,
    link: [],
    options: { lang, annotations },
  }
  return (await generateFixture(fixture, work)).out
}

async function build(work: string): Promise<string> {
  await buildLibrary(work, 'bench', [join(SOURCES, 'bench.c')], ['-O2'])
  const fsharp = writeProject({
    folder: join(work, 'fsharp'),
    name: 'FSharpBench',
    language: 'fsharp',
    bindings: [await bind(work, 'fsharp', 'FSharpBench')],
    sources: [],
    properties: { ...RELEASE, OutputType: 'Library', Tailcalls: 'true' },
  })
  return buildProject({
    folder: join(work, 'csharp'),
    language: 'csharp',
    bindings: [await bind(work, 'csharp', 'CSharpBench')],
    sources: [join(SOURCES, 'Program.cs')],
    properties: RELEASE,
    items: `<PackageReference Include="BenchmarkDotNet" Version="0.15.8" /><ProjectReference Include="${fsharp}" />`,
  })
}

/** The time is the median of the rounds' medians, in nanoseconds. */
function summarise(output: string, benchmark: string): { time: number; bytes: number } {
  const rounds = [...output.matchAll(new RegExp(`^result ${benchmark} (\\S+) (\\d+)`, 'gm'))]
  const times = rounds.map(([, time]) => Number(time)).sort((a, b) => a - b)
  const time = times[Math.floor(times.length / 2)]
  if (time === undefined)
    throw new Error(`BenchmarkDotNet did not measure ${benchmark}:\n${output.slice(-4000)}`)
  return { time, bytes: Math.max(...rounds.map(([, , bytes]) => Number(bytes))) }
}

await command(async () => {
  const { rounds } = parseArgs({ options: { rounds: { type: 'string', default: '15' } } }).values
  const work = scratch()
  const output = await run('dotnet', [await build(work), rounds], { cwd: work, env: libraryPath([work]) })
  console.log(`${cpus().length} x ${cpus()[0]?.model}, ${rounds} rounds\n`)
  console.log('| Call | LibraryImport | C# Api | F# Api | Allocated |\n| --- | --- | --- | --- | --- |')
  const verdicts = ['Span', 'Handle', 'String'].map((call) => {
    const baseline = summarise(output, `${call}_LibraryImport`).time
    const ours = ['CSharp', 'FSharp'].map((language) => summarise(output, `${call}_${language}`))
    const cells = ours.map(({ time }) => `${time.toFixed(1)} ns (${(time / baseline).toFixed(2)})`)
    const bytes = Math.max(...ours.map((each) => each.bytes))
    console.log(`| ${call} | ${baseline.toFixed(1)} ns | ${cells.join(' | ')} | ${bytes} B |`)
    return bytes === 0 && ours.every(({ time }) => time / baseline <= MOST_RATIO)
  })
  const passed = verdicts.every(Boolean)
  if (!passed) console.error(`\nA call allocates, or takes more than ${MOST_RATIO} times its LibraryImport.`)
  return passed
})
