import { join } from 'node:path'
import { run } from './run.js'
import { REPOSITORY } from './scratch.js'

/** Compiles sources into a shared library for this machine, as C++ if any of them is. Returns its path. */
export async function buildLibrary(
  folder: string,
  name: string,
  sources: string[],
  flags: string[] = [],
): Promise<string> {
  const library = join(folder, `lib${name}.${process.platform === 'darwin' ? 'dylib' : 'so'}`)
  const compiler = sources.some((source) => source.endsWith('.cpp')) ? ['c++', '-std=c++20'] : ['cc']
  const [command = 'cc', ...language] = compiler
  await run(command, [
    ...language,
    '-shared',
    '-fPIC',
    '-O1',
    '-pthread',
    '-o',
    library,
    ...sources,
    ...flags,
  ])
  return library
}

/** What a function `int name(void)` returns, called in a process of its own with no search path set. */
export async function callLibrary(file: string, name: string): Promise<number> {
  const script = `console.log(require('koffi').load(process.argv[1]).func('int ${name}()')())`
  return Number(await run(process.execPath, ['-e', script, file], { cwd: REPOSITORY }))
}
