import { generate } from '@bindloom/core'
import type { Arguments } from '../shell/arguments.js'
import { runOptions } from '../shell/run-options.js'
import type { Terminal } from '../shell/terminal.js'

export async function run(input: Arguments, terminal: Terminal): Promise<boolean> {
  const options = await runOptions(input, terminal)
  return terminal.generation(
    await terminal.during('Checking', generate(undefined, { ...options, mode: 'check' })),
  )
}
