import { findConfigFile } from '@bindloom/core'
import type { Arguments } from './arguments.js'
import { ancestors } from './files.js'

/** In a subfolder, a command that is given no headers means the config above. */
export function withNearestConfig(input: Arguments, headers: string[]): Arguments {
  if (input.flags.config !== undefined || headers.length > 0) return input
  for (const folder of ancestors(process.cwd())) {
    const config = findConfigFile(folder)
    if (config) return { ...input, flags: { ...input.flags, config } }
  }
  return input
}
