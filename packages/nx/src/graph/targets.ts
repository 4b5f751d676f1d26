import { dirname } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Footprint } from '@bindloom/core'
import type { TargetConfiguration } from 'nx/src/devkit-exports'
import shell from 'shell-quote'
import { digest } from '../tasks/digest.js'
import { type Command, taskOf } from '../tasks/task.js'
import { fileset, output, portable } from './paths.js'

const DESCRIPTIONS: Record<Command, string> = {
  generate: 'Writes the C# and F# bindings.',
  check: 'Fails if the bindings are stale.',
  pack: 'Builds the NuGet packages of the bindings.',
}

// The bundler puts every chunk directly in dist/.
const FINGERPRINT = fileURLToPath(new URL('fingerprint.js', import.meta.url))

/** No path on Windows holds a quotation mark. */
const commandLine = (words: string[]) =>
  process.platform === 'win32'
    ? `node ${words.map((word) => `"${word}"`).join(' ')}`
    : shell.quote(['node', ...words])

export function targetOf(
  command: Command,
  configFile: string,
  footprint: Footprint,
  workspaceRoot: string,
): TargetConfiguration {
  const { read, missing, searches } = footprint
  const task = taskOf(command, footprint)
  const outputs = task.outputs.flatMap((path) => output(workspaceRoot, dirname(configFile), path))
  const checked = command === 'check' ? footprint.outputs : []
  const files = [...read.map(({ path }) => path), ...missing, ...task.inputs, ...checked]
  const argument = (path: string) => `./${portable(workspaceRoot, path)}`
  const declared = digest(task.outputs, workspaceRoot).slice(0, 12)
  return {
    command: `bindloom ${command}`,
    options: { cwd: portable(workspaceRoot, dirname(configFile)) || '.' },
    cache: task.isCacheable && outputs.length === task.outputs.length,
    inputs: [
      // These are what `nx affected` goes by.
      ...new Set([
        ...files.flatMap((path) => fileset(workspaceRoot, path)),
        ...searches.flatMap(({ folder, pattern }) => fileset(workspaceRoot, folder, pattern)),
      ]),
      { runtime: commandLine([argument(FINGERPRINT), command, argument(configFile), declared]) },
      // With this, Nx hashes only after the tasks that this one depends on, which may write headers.
      { dependentTasksOutputFiles: '**/*.h', transitive: true },
      // Without this, every package in the lockfile would count.
      { externalDependencies: [] },
    ],
    outputs,
    metadata: { description: DESCRIPTIONS[command], technologies: ['bindloom'] },
  }
}
