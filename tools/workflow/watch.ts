// A running app under `dotnet watch` must come to show each edit.
import { spawn } from 'node:child_process'
import { setTimeout as sleep } from 'node:timers/promises'
import { QUIET_DOTNET } from '../harness/index.js'
import { calc, initialisedApp } from './calc.js'

const PATIENCE = 90_000

const PROGRAMS = {
  cs: 'for (;;) { System.Console.WriteLine(Text.Of(Calc.Api.Add(2, 3))); System.Threading.Thread.Sleep(500); }',
  fs: 'while true do\n    printfn "sum %O." (Calc.Api.add 2 3)\n    System.Threading.Thread.Sleep 500\n',
}
const text = (word: string) =>
  `static class Text { public static string Of(object sum) => "${word} " + sum + "."; }`

export async function followsEdits(extension: 'cs' | 'fs', flags: string[]): Promise<void> {
  const app = await initialisedApp(extension, {
    [`App/Program.${extension}`]: PROGRAMS[extension],
    ...(extension === 'cs' && { 'App/Text.cs': text('sum') }),
  })
  const watcher = spawn('dotnet', ['watch', '--project', 'App', '--non-interactive', ...flags], {
    cwd: app.root,
    env: { ...process.env, ...QUIET_DOTNET },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: true,
  })
  let printed = ''
  for (const stream of [watcher.stdout, watcher.stderr]) stream.on('data', (more) => (printed += more))
  async function after(files: Record<string, string>, expected: string): Promise<string> {
    // It starts to watch a little after the app has started.
    await sleep(printed ? 4000 : 0)
    printed = ''
    app.write(files)
    for (const deadline = Date.now() + PATIENCE; !printed.includes(expected); await sleep(100))
      if (Date.now() > deadline)
        throw new Error(
          `dotnet watch never printed '${expected}':\n${[...new Set(printed.split('\n'))].join('\n')}`,
        )
    return printed
  }
  try {
    await after({}, 'sum 5.')
    await after({ 'native/calc.c': calc('int', 'a * b')['native/calc.c'] }, 'sum 6.')
    await after(calc('int', 'oops'), 'error BL651')
    await after(calc('double', 'a / b + 1'), 'sum 1.66')
    if (extension === 'fs' || flags.length > 0) return
    const reload = await after({ 'App/Text.cs': text('total') }, 'total 1.66')
    if (reload.includes('Building')) throw new Error(`An edit to C# was not hot reloaded:\n${reload}`)
  } finally {
    if (watcher.pid) process.kill(-watcher.pid)
  }
}
