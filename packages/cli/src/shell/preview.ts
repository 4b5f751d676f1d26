// Generation that writes nothing, for the commands that only look at the result.
import { BindloomError, findConfigFile, generate, type LibraryResult, type RunOptions } from '@bindloom/core'
import type { Terminal } from './terminal.js'

export type Previewed = LibraryResult & Required<Pick<LibraryResult, 'report' | 'inspection' | 'files'>>

function isComplete(library: LibraryResult): library is Previewed {
  return Boolean(library.report && library.inspection && library.files)
}

/** Throws the errors of the input, if it has any. */
export async function preview(options: RunOptions, terminal: Terminal): Promise<Previewed[]> {
  const work = generate(undefined, { ...options, mode: 'preview', inspect: true })
  const { ok, libraries, diagnostics } = await terminal.during('Reading the headers', work)
  if (!ok) throw new BindloomError(diagnostics.filter(({ severity }) => severity === 'error'))
  if (!libraries.every(isComplete)) throw new Error('A preview came back without its plan')
  return libraries
}

/** For a command that only describes the bindings: it gets past skips, and needs no project. */
export function lenient(options: RunOptions): RunOptions {
  const configured = options.configFile ?? findConfigFile(process.cwd()) ?? options.overrides?.project
  return {
    ...options,
    overrides: { ...(!configured && { out: 'Generated' }), ...options.overrides, strict: false },
  }
}
