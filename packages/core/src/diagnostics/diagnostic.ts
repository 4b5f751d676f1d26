// The shape of every message. The catalogue is the other files of this folder, one for each range of codes.

export type Severity = 'error' | 'warning' | 'notice'

export interface Location {
  /** Absolute. */
  file: string
  line: number
  column: number
}

/** A catalogue entry: a stable code, and a message that gives the cause and then the remedy. */
export interface Message {
  code: `BL${number}`
  message: string
}

export interface Diagnostic extends Message, Partial<Location> {
  severity: Severity
  /** The line of source that `line` names. */
  sourceLine?: string
  /** Set when the diagnostic reports a skipped declaration: a few words to group skips by. */
  skip?: string
}

export function diagnostic(severity: Severity, message: Message, location?: Partial<Location>): Diagnostic {
  return { severity, ...message, ...location }
}

/** Thrown for bad input. Any other exception is a fault of ours. */
export class BindloomError extends Error {
  readonly diagnostics: Diagnostic[]

  constructor(diagnostics: Diagnostic[]) {
    super(diagnostics.map((each) => `${each.code}: ${each.message}`).join('\n'))
    this.name = 'BindloomError'
    this.diagnostics = diagnostics
  }
}

export function fail(message: Message, location?: Partial<Location>): never {
  throw new BindloomError([diagnostic('error', message, location)])
}
