// A hash of all that a task's result follows from. It is the same in every checkout, so that a cache can be shared.
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { readFileSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { type Footprint, hostRid, PACKAGE_ROOT } from '@bindloom/core'
import { globSync } from 'tinyglobby'
import type { Command, Task } from './task.js'

const sha = (content: string | Buffer) => createHash('sha256').update(content).digest('hex')

export function digest(value: unknown, workspaceRoot: string): string {
  return sha(
    JSON.stringify(value, (_, each) =>
      typeof each === 'string' ? each.replaceAll(workspaceRoot, '') : each,
    ),
  )
}

function hashed(path: string): { path: string; hash: string }[] {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ? [{ path, hash: sha(readFileSync(path)) }] : []
}

/** By content, since two commits that are installed by git URL have the same version. */
function ownCode(): string[] {
  const cli = dirname(createRequire(import.meta.url).resolve('@bindloom/cli/package.json'))
  return [PACKAGE_ROOT, cli].flatMap((cwd) =>
    globSync(['package.json', 'dist/*.cjs', 'include/**', 'support/**'], { cwd })
      .sort()
      .map((name) => sha(readFileSync(join(cwd, name)))),
  )
}

export function taskDigest(
  command: Command,
  task: Task,
  footprint: Footprint,
  workspaceRoot: string,
): string {
  const { configs, read, facts } = footprint
  const sdk =
    command === 'pack' &&
    spawnSync('dotnet', ['--version'], { cwd: configs[0]?.root, encoding: 'utf8' }).stdout
  const files = [...read, ...task.inputs.flatMap(hashed)].map((each) => digest(each, workspaceRoot)).sort()
  return digest([ownCode(), hostRid(), sdk, configs, facts, files], workspaceRoot)
}
