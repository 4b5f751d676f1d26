// npx tsx tools/api-bench/aot.ts
// Publishes the C# program of the SQLite example with Native AOT, which must give no warning, and runs it.
import { cpSync, readFileSync, statSync, symlinkSync } from 'node:fs'
import { basename, join } from 'node:path'
import { command } from '../cross/command.js'
import { REPOSITORY, run, scratch } from '../harness/index.js'

const PRODUCTS = ['bin', 'obj', 'dist', 'Generated', 'node_modules']

await command(async () => {
  const work = scratch()
  cpSync(join(REPOSITORY, 'examples/vite-sqlite'), work, {
    recursive: true,
    filter: (path) => !PRODUCTS.includes(basename(path)),
  })
  symlinkSync(join(REPOSITORY, 'node_modules'), join(work, 'node_modules'), 'junction')
  await run(process.execPath, ['node_modules/vite/bin/vite.js', 'build'], { cwd: work })

  const properties = [
    'PublishAot=true',
    'TrimmerSingleWarn=false',
    'InvariantGlobalization=true',
    'NuGetAudit=false',
  ]
  const publish = [
    'publish',
    'app',
    '-o',
    'out',
    '--disable-build-servers',
    ...properties.map((each) => `-p:${each}`),
  ]
  const log = await run('dotnet', publish, { cwd: work })
  const warnings = log.split('\n').filter((line) => /\bwarning\b/i.test(line))
  for (const line of warnings) console.error(line)

  const program = join(work, 'out', process.platform === 'win32' ? 'App.exe' : 'App')
  const printed = (await run(program, [])).replaceAll('\r\n', '\n')
  const [expected] = readFileSync(join(work, 'expected-output.txt'), 'utf8').split('F#\n')
  const right = printed === expected
  if (!right) console.error(`It printed:\n${printed}`)
  const size = (statSync(program).size / 1e6).toFixed(1)
  console.log(`Native AOT: ${warnings.length} warnings, ${size} MB, ${right ? 'expected' : 'wrong'} output`)
  return right && warnings.length === 0
})
