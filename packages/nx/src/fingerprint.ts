// The program behind each target's `runtime` input: fingerprint.js <command> <config file> <digest of the outputs>.
// Nx runs it in the workspace's root and hashes what it prints. File inputs would not do alone: Nx hashes nothing
// outside the workspace or ignored by git, and a list made with the project graph misses an #include added since.
import { randomUUID } from 'node:crypto'
import { resolve } from 'node:path'
import { footprintOf } from '@bindloom/core'
import { digest, taskDigest } from './tasks/digest.js'
import { type Command, taskOf } from './tasks/task.js'

async function fingerprint(command: Command, configFile: string, declared: string): Promise<string | false> {
  const workspaceRoot = process.cwd()
  const footprint = await footprintOf(resolve(configFile))
  const task = taskOf(command, footprint)
  const isSound =
    task.isCacheable && task.isReplayable && digest(task.outputs, workspaceRoot).startsWith(declared)
  return isSound && taskDigest(command, task, footprint, workspaceRoot)
}

const [command, configFile = '', declared = ''] = process.argv.slice(2)
// Nx hashes a failure's output like any other. Only a value that never comes again makes it run the task.
console.log((await fingerprint(command as Command, configFile, declared).catch(() => false)) || randomUUID())
