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

/** Without a config or --project, looks for no project: a preview does not need one. */
export function withoutProject(options: RunOptions): RunOptions {
  const configured = options.configFile ?? findConfigFile(process.cwd()) ?? options.overrides?.project
  return configured ? options : { ...options, overrides: { out: 'Generated', ...options.overrides } }
}

/** For a command that only describes the bindings, and so must get past skips. */
export function lenient(options: RunOptions): RunOptions {
  return withoutProject({ ...options, overrides: { ...options.overrides, strict: false } })
}
