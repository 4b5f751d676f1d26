// npm run workflow -w tools -- [pattern]: the day-to-day scenarios that are too slow for every run of the tests.
import { command } from '../cross/command.js'
import { buildsTakeTurns, releasedProjectBuilds } from './builds.js'
import { followsEdits } from './watch.js'

const SCENARIOS = {
  'dotnet watch in C#': () => followsEdits('cs', []),
  'dotnet watch in F#': () => followsEdits('fs', []),
  'dotnet watch without hot reload': () => followsEdits('cs', ['--no-hot-reload']),
  'parallel builds beside a watcher, and dotnet test': buildsTakeTurns,
  'a released project': releasedProjectBuilds,
}

await command(async () => {
  let ok = true
  for (const [name, scenario] of Object.entries(SCENARIOS)) {
    if (!new RegExp(process.argv[2] ?? '').test(name)) continue
    const failure = await scenario().catch((error: unknown) => String(error))
    console.log(failure ? `FAILED ${name}: ${failure}` : `passed ${name}`)
    ok &&= !failure
  }
  return ok
})
