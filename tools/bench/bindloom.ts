import { CLI } from '../harness/index.js'
import type { Command } from './measure.js'

/** Generates C# into `out`, with the default options but for `flags`. */
export function bindloom(header: string, out: string, ...flags: string[]): Command {
  return [process.execPath, CLI, 'generate', header, '--out', out, ...flags]
}

export const COLD_ONE_TARGET = ['--no-cache', '--target', 'linux-x64']
