// A result's errors, in the pieces from which each bundler builds its own. The core formats every piece,
// because it knows how to make a header's text safe for a terminal.
import { formatDiagnostic, formatResult, type Diagnostic, type RunResult } from '@bindloom/core'

export interface Problem {
  /** The code, the cause and the remedy. */
  text: string
  /** As a compiler gives it: from 1, and `column` in UTF-8 bytes. */
  location?: { file: string; line: number; column: number }
  sourceLine: string
  /** The numbered source line and a caret, or nothing. */
  frame: string
}

/** Vite's overlay shows only a frame of this shape. */
function codeFrame(diagnostic: Diagnostic, line: number): string {
  const [, ...excerpt] = formatDiagnostic({ ...diagnostic, message: '' }).split('\n')
  const gutters = [String(line), ' '.repeat(String(line).length)]
  return excerpt.map((text, index) => `${gutters[index]} | ${text.replace(/^ {2}/, '')}\n`).join('')
}

function toProblem(diagnostic: Diagnostic, root: string): Problem {
  const { severity, code, message, file, line, column = 1, sourceLine = '' } = diagnostic
  const isLocated = file !== undefined && line !== undefined
  const formatted = formatDiagnostic(isLocated ? { severity, code, message } : diagnostic, { root })
  // Each bundler says "error" itself.
  const text = formatted.replace(`error ${code}`, code)
  if (!isLocated) return { text, sourceLine, frame: '' }
  return {
    text,
    location: { file, line, column },
    sourceLine,
    frame: codeFrame({ ...diagnostic, column }, line),
  }
}

export function problemsOf({ diagnostics, root }: RunResult): Problem[] {
  return diagnostics.filter((each) => each.severity === 'error').map((each) => toProblem(each, root))
}

export interface LocatedError {
  message: string
  /** Empty: where the plugin was is of no use to someone mending a header. */
  stack: string
  id?: string
  loc?: Problem['location']
  frame?: string
}

/** Rollup and Vite take one error, so the first gives the location and the others follow as text. */
export function locatedError(result: RunResult): LocatedError | undefined {
  const [first] = problemsOf(result)
  if (!first) return undefined
  const { text, location, frame } = first
  const others = formatResult(result).errors.slice(1)
  const error = { message: text, stack: '', id: location?.file, loc: location }
  return frame
    ? { ...error, frame: [frame, ...others].join('\n') }
    : { ...error, message: [text, ...others].join('\n') }
}
