// Timing of whole commands. GNU time gives the peak memory of the largest process that a command waited for.
import { spawnSync } from 'node:child_process'

export interface Sample {
  milliseconds: number
  megabytes: number
}

export type Command = [program: string, ...args: string[]]

/** Reading extra certificates would add to the start of every Node process, and none of the tools needs them. */
export const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined }

export function timeOnce(command: Command, cwd: string): Sample {
  const start = performance.now()
  const { status, stderr, error } = spawnSync('/usr/bin/time', ['-f', '%M', ...command], {
    cwd,
    env: ENVIRONMENT,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  const milliseconds = performance.now() - start
  if (error)
    throw new Error(`GNU time could not be run. On Debian or Ubuntu: apt-get install time`, { cause: error })
  if (status === 127)
    throw new Error(`'${command[0]}' was not found. On Debian or Ubuntu: apt-get install ${command[0]}`)
  if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${stderr.slice(-2000)}`)
  return { milliseconds, megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024 }
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN
}

/** A command that takes longer than this runs once. */
const SLOW = 8000

/** Medians. The commands take turns, so that a change in the machine's load falls on all of them. */
export function compare<K extends string>(
  commands: Record<K, Command>,
  cwd: string,
  rounds: number,
): Record<K, Sample> {
  const entries = (Object.entries(commands) as [K, Command][]).map(([name, command]) => {
    const first = timeOnce(command, cwd)
    // The first run fills the file cache, and counts only where there will be no other.
    return {
      name,
      command,
      slow: first.milliseconds > SLOW,
      samples: first.milliseconds > SLOW ? [first] : [],
    }
  })
  for (let round = 0; round < rounds; round++) {
    for (const { command, slow, samples } of entries) if (!slow) samples.push(timeOnce(command, cwd))
  }
  const summary = (samples: Sample[]): Sample => ({
    milliseconds: median(samples.map((each) => each.milliseconds)),
    megabytes: median(samples.map((each) => each.megabytes)),
  })
  return Object.fromEntries(entries.map(({ name, samples }) => [name, summary(samples)])) as Record<K, Sample>
}

export const show = ({ milliseconds, megabytes }: Sample): string =>
  `${Math.round(milliseconds)} ms, ${Math.round(megabytes)} MB`
export const ratio = (a: number, b: number): string => (a / b).toFixed(2)

export function printTable(title: string, rows: string[][]): void {
  const [head = [], ...body] = rows
  console.log(`\n## ${title}\n`)
  for (const row of [head, head.map(() => '---'), ...body]) console.log(`| ${row.join(' | ')} |`)
}
