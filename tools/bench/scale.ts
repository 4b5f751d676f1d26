// How time and memory grow with the size of the input.
import { join } from 'node:path'
import { buildProject, scratch } from '../harness/index.js'
import { bindloom, COLD_ONE_TARGET } from './bindloom.js'
import { compare, printTable, ratio, show, timeOnce } from './measure.js'

/** Equal shares of documented structs, enums, macros and functions. */
function syntheticHeader(declarations: number): string {
  const group = (n: number) => `/** Item ${n}. */
typedef struct item${n} { int id; double weight; const char *name; struct item${Math.max(0, n - 1)} *previous; } item${n};
enum state${n} { STATE${n}_OFF, STATE${n}_ON };
#define LIMIT${n} (${n} + 1)
int update${n}(item${n} *item, enum state${n} state, const char *note);`
  return Array.from({ length: declarations / 4 }, (_, n) => group(n)).join('\n')
}

export function benchScale(): void {
  const folder = scratch({ 'small.h': syntheticHeader(10_000), 'large.h': syntheticHeader(100_000) })
  const { small, large } = compare(
    {
      small: bindloom('small.h', 'small', ...COLD_ONE_TARGET),
      large: bindloom('large.h', 'large', ...COLD_ONE_TARGET),
    },
    folder,
    3,
  )
  printTable('Ten times the declarations, one target', [
    ['10,000', '100,000', 'Time', 'Memory'],
    [
      show(small),
      show(large),
      ratio(large.milliseconds, small.milliseconds),
      ratio(large.megabytes, small.megabytes),
    ],
  ])
}

export async function benchWindows(): Promise<void> {
  const folder = scratch()
  const flags = ['--no-cache', '--target', 'win-x64', '--library', 'kernel32', '--namespace', 'Win32']
  const sample = timeOnce(bindloom('/usr/share/mingw-w64/include/windows.h', 'out', ...flags), folder)
  const start = performance.now()
  await buildProject({
    folder: join(folder, 'app'),
    language: 'csharp',
    bindings: [join(folder, 'out')],
    sources: [],
    properties: { OutputType: 'Library' },
  })
  printTable("mingw-w64's windows.h for win-x64", [
    ['Generation', 'C# build, with no warning'],
    [show(sample), `${Math.round((performance.now() - start) / 1000)} s`],
  ])
}
