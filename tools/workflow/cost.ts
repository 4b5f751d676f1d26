// npm run build-cost -w tools: what libgit2's bindings add to `dotnet build`, as docs/dotnet-build.md gives it.
import { command } from '../cross/command.js'
import { CLI, createApp, run } from '../harness/index.js'

const ROUNDS = 9
const HEADER = '/usr/include/git2.h'

const programs = (extension: string, round: number) =>
  extension === 'cs'
    ? {
        empty: `System.Console.Write(${round});`,
        bound: `System.Console.Write(Git.Native.git_libgit2_init() + ${round});`,
      }
    : {
        empty: `System.Console.Write ${round}\n`,
        bound: `System.Console.Write(Git.Native.git_libgit2_init () + ${round})\n`,
      }

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0

async function measure(extension: string): Promise<string> {
  const file = `App/Program.${extension}`
  const [empty, bound] = [createApp(extension, {}), createApp(extension, {})]
  await run(process.execPath, [CLI, 'init', HEADER, '--namespace', 'Git', '--target', 'linux-x64'], {
    cwd: bound.root,
  })
  const timed = async (cwd: string, ...more: string[]) => {
    const start = performance.now()
    await run('dotnet', ['build', 'App', ...more], { cwd, env: { NuGetAudit: 'false' } })
    return (performance.now() - start) / 1000
  }
  const rounds: number[][] = []
  // The first round builds everything and starts the build servers, and does not count.
  for (let round = 0; round <= ROUNDS; round++) {
    empty.write({ [file]: programs(extension, round).empty })
    bound.write({ [file]: programs(extension, round).bound })
    const edits = [await timed(empty.root), await timed(bound.root)]
    rounds.push([...edits, await timed(bound.root, '-p:BindloomGenerate=false'), await timed(bound.root)])
  }
  const [a = 0, b = 0, c = 0, d = 0] = [0, 1, 2, 3].map((column) =>
    median(rounds.slice(1).map((each) => each[column] ?? 0)),
  )
  const pair = (base: number, own: number) =>
    `${base.toFixed(2)} s | ${own.toFixed(2)} s (${(own / base).toFixed(2)})`
  return `| ${extension === 'cs' ? 'C#' : 'F#'} | ${pair(a, b)} | ${pair(c, d)} |`
}

await command(async () => {
  await run('dpkg-query', ['--show', 'libgit2-dev'])
  console.log(
    '| | An edit, empty app | An edit, with the bindings | No change, `BindloomGenerate=false` | No change |',
  )
  for (const extension of ['cs', 'fs']) console.log(await measure(extension))
  return true
})
