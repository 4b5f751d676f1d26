import { formatResult, generate } from '@bindloom/core'
import type { Arguments } from '../shell/arguments.js'
import type { Terminal } from '../shell/terminal.js'
import { UsageError } from '../shell/usage.js'

export async function run({ operands, flags }: Arguments, terminal: Terminal): Promise<boolean> {
  const [project, folder] = operands
  if (project === undefined || folder === undefined)
    throw new UsageError('Name the project and a folder for its state.')
  const result = await generate(undefined, {
    configFile: flags.config,
    msbuild: { project, folder },
    onProgress: (line) => terminal.progress(line),
  })
  const { errors, warnings, info } = formatResult(result, { msbuild: true })
  return terminal.result({ ok: result.ok, diagnostics: [] }, [...warnings, ...errors, ...info])
}
