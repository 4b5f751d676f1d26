import { BindloomError, type Diagnostic, diagnostic } from './diagnostic.js'
import { internalError } from './environment.js'

export function hasErrors(diagnostics: Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error')
}

/** What to report for an exception. */
export function diagnosticsOf(error: unknown): Diagnostic[] {
  return error instanceof BindloomError ? error.diagnostics : [diagnostic('error', internalError(error))]
}
