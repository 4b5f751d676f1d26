// What becomes of generated files in each mode.
import { join } from 'node:path'
import type { Inputs, OutputFile } from '../base/files.js'
import { type Diagnostic, fail } from '../diagnostics/diagnostic.js'
import { hasErrors } from '../diagnostics/outcome.js'
import { cannotWrite } from '../diagnostics/output.js'
import { type Survey, surveyFolder } from './survey.js'
import { writeFolder } from './write.js'

export type Mode = 'write' | 'check' | 'preview'

export interface Delivery {
  /** Absolute paths. */
  written: string[]
  removed: string[]
  unchanged: string[]
  diagnostics: Diagnostic[]
  seen: Inputs
  outcome: Inputs['read']
}

async function judge(folder: string, survey: Survey, mode: Mode): Promise<Diagnostic[]> {
  if (mode !== 'check') return mode === 'write' ? survey.diagnostics : []
  const { staleDiagnostics } = await import('./check.js')
  return [...staleDiagnostics(folder, survey), ...survey.diagnostics]
}

/** Throws `BindloomError` if the disk refuses. */
export async function deliver(folder: string, files: OutputFile[], mode: Mode): Promise<Delivery> {
  let survey: Survey
  try {
    survey = mode === 'write' ? await writeFolder(folder, files) : surveyFolder(folder, files)
  } catch (error) {
    if (error instanceof Error && 'code' in error) fail(cannotWrite(folder, error as NodeJS.ErrnoException))
    throw error
  }
  const refused = mode === 'write' && hasErrors(survey.diagnostics)
  const paths = (names: string[]) => (refused ? [] : names.map((name) => join(folder, name)))
  return {
    written: paths(survey.write.map(({ name }) => name)),
    removed: paths(survey.remove),
    unchanged: paths(survey.unchanged),
    diagnostics: await judge(folder, survey, mode),
    seen: survey.seen,
    outcome: survey.outcome,
  }
}
