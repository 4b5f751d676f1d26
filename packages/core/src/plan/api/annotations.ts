// Matches the config's annotations to declarations, and notices those that nothing takes up.
import { nameMatcher, type NameMatcher } from '../../base/patterns.js'
import type { Annotation } from '../../config/options/api.js'
import { apiMessages } from '../../diagnostics/api.js'
import { fail, type Location } from '../../diagnostics/diagnostic.js'

export type Property = keyof Annotation

interface Rule {
  key: string
  parts: NameMatcher[]
  annotation: Annotation
  /** The first thing that it matched. */
  subject?: string
  read: Set<Property>
}

/** Thrown to leave a function out of `Api`. It is no `Error`, because most headers throw it hundreds of times. */
export class StaysRaw {
  constructor(readonly reason: string) {}
}

const propertiesOf = (annotation: Annotation) =>
  (Object.keys(annotation) as Property[]).filter((property) => annotation[property] !== undefined)

/** The annotations of one declaration, parameter or field. Of several that set a property, the last wins. */
export class Notes {
  private readonly read = new Set<Property>()

  constructor(
    private readonly rules: Rule[],
    private readonly depth: number,
    readonly subject: string,
    private readonly location?: Location,
  ) {
    for (const rule of rules) if (rule.parts.length === depth) rule.subject ??= subject
  }

  /** Those of a part of this, which goes by any of `names`. */
  member(names: string[], subject: string, location = this.location): Notes {
    const rules = this.rules.filter(({ parts }) => names.some((name) => parts[this.depth]?.(name)))
    return new Notes(rules, this.depth + 1, subject, location)
  }

  /** Only those whose pattern has no `*`. */
  exact(): Notes {
    const rules = this.rules.filter(({ key }) => !key.includes('*'))
    return new Notes(rules, this.depth, this.subject, this.location)
  }

  private ruleFor(property: Property): Rule | undefined {
    return this.rules.findLast((rule) => this.sets(rule, property))
  }

  private sets(rule: Rule, property: Property): boolean {
    return rule.parts.length === this.depth && rule.annotation[property] !== undefined
  }

  get properties(): Property[] {
    return this.rules.flatMap((rule) =>
      rule.parts.length === this.depth ? propertiesOf(rule.annotation) : [],
    )
  }

  peek<P extends Property>(property: P): Annotation[P] {
    return this.ruleFor(property)?.annotation[property]
  }

  /** As `peek`, and counts the property as applied. */
  get<P extends Property>(property: P): Annotation[P] {
    if (this.rules.length === 0) return undefined
    this.read.add(property)
    for (const rule of this.rules) if (this.sets(rule, property)) rule.read.add(property)
    return this.peek(property)
  }

  /** An error if the config set the property. If the header implied it, the function only stays raw. */
  misfit(property: Property, why: string): never {
    const rule = this.ruleFor(property)
    if (rule) fail(apiMessages.misfit(rule.key, property, this.subject, why), this.location)
    throw new StaysRaw(`For ${this.subject}, ${why}. Annotate it with '${property}'.`)
  }

  requireApplied(): void {
    for (const property of this.properties) if (!this.read.has(property)) this.misfit(property, NO_EFFECT)
  }
}

const NO_EFFECT = 'it has no effect there'

export class Annotations {
  private readonly rules: Rule[]
  readonly root: Notes

  constructor(annotations: Record<string, Annotation> = {}) {
    this.rules = Object.entries(annotations).map(([key, annotation]) => ({
      key,
      parts: key.split('.').map((part) => nameMatcher([part])),
      annotation,
      read: new Set(),
    }))
    this.root = new Notes(this.rules, 0, '')
  }

  /** A pattern may match functions and types alike, so a property need only fit one of them. */
  requireApplied(): void {
    for (const { key, parts, annotation, subject, read } of this.rules) {
      if (subject === undefined) fail(apiMessages.matchesNothing(key))
      const unused = parts.length === 1 && propertiesOf(annotation).find((property) => !read.has(property))
      if (unused) fail(apiMessages.misfit(key, unused, subject, NO_EFFECT))
    }
  }
}
