// Where annotations do not fit. A pattern passes over such a place; for a name it is an error, told with all the others.
import { BindloomError, type Diagnostic } from '../../diagnostics/diagnostic.js'

/** Thrown where planning has gone too far with an annotation to take it back. */
export class Misfit extends Error {}

export const isPattern = (key: string): boolean => /[*?]/.test(key)

export class Misfits {
  /** By the annotation's key, and then by what it does not fit. */
  private readonly found = new Map<string, Map<string, Diagnostic>>()
  private isSpoilt = false

  at(key: string): ReadonlyMap<string, Diagnostic> {
    return this.found.get(key) ?? new Map()
  }

  note(key: string, subject: string, problem: Diagnostic): void {
    this.found.set(key, (this.found.get(key) ?? new Map<string, Diagnostic>()).set(subject, problem))
  }

  /** For one that has been noted. The plan is made again without it. */
  abandon(): never {
    this.isSpoilt = true
    throw new Misfit()
  }

  /** The first place of each key that is no pattern. */
  get errors(): Diagnostic[] {
    return [...this.found].flatMap(([key, places]) =>
      isPattern(key) ? [] : [...places.values()].slice(0, 1),
    )
  }

  /** Runs `plan` until it meets no new misfit. Each round rules out at least one, and most rule out all. */
  settle<T>(plan: () => T): T {
    for (;;) {
      this.isSpoilt = false
      try {
        const result = plan()
        if (!this.isSpoilt) return result
      } catch (error) {
        if (!(error instanceof Misfit || error instanceof BindloomError)) throw error
        if (error instanceof Misfit || this.isSpoilt) continue
        const { diagnostics } = error
        throw new BindloomError([
          ...this.errors.filter((each) => !diagnostics.includes(each)),
          ...diagnostics,
        ])
      }
    }
  }
}
