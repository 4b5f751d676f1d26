// Matches the config's annotations to declarations, and notices those that nothing takes up.
import { nameMatcher, type NameMatcher } from '../../base/patterns.js'
import { INPUT, type AnnotationRule, type Layer } from '../../config/annotation-rules.js'
import type { Annotation } from '../../config/options/api.js'
import { apiMessages } from '../../diagnostics/api.js'
import { fail, type Location } from '../../diagnostics/diagnostic.js'
import { planMessages } from '../../diagnostics/skips.js'

export type Property = keyof Annotation

interface Rule extends AnnotationRule {
  parts: NameMatcher[]
  /** For a key that starts `Class::member`. */
  method?: { owner: NameMatcher; member: NameMatcher }
  /** The first thing that it matched. */
  subject?: string
  /** Set for a used library's, which holds only where it fits. */
  inherited?: true
  read: Set<Property>
}

/** Thrown where a call has no safe form. It is no `Error`, because most headers throw it hundreds of times. */
export class StaysRaw {
  /** @param notes Those of the parameter or result that is to blame. */
  constructor(
    readonly reason: string,
    readonly notes?: Notes,
  ) {}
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
    /** Whether a rule may be meant for Api, which then answers for it. */
    private readonly isShared: (rule: Rule) => boolean = () => false,
  ) {
    for (const rule of rules)
      if (rule.parts.length === depth || rule.key.endsWith(INPUT)) rule.subject ??= subject
  }

  /** Those of a part of this, which goes by any of `names`. */
  member(names: string[], subject: string, location = this.location): Notes {
    const rules = this.rules.filter(({ parts }) => names.some((name) => parts[this.depth]?.(name)))
    return new Notes(rules, this.depth + 1, subject, location, this.isShared)
  }

  /** Only those whose pattern has no `*`. */
  exact(): Notes {
    const rules = this.rules.filter(({ key }) => !key.includes('*'))
    return new Notes(rules, this.depth, this.subject, this.location)
  }

  /** Undefined if there are none that may be meant for Api. */
  withoutShared(): Notes | undefined {
    const rules = this.rules.filter((rule) => !this.isShared(rule))
    return rules.length < this.rules.length
      ? new Notes(rules, this.depth, this.subject, this.location)
      : undefined
  }

  private ruleFor(property: Property): Rule | undefined {
    return this.rules.findLast((rule) => this.sets(rule, property))
  }

  private sets(rule: Rule, property: Property): boolean {
    return rule.parts.length === this.depth && rule.annotation[property] !== undefined
  }

  private isBinding(rule: Rule): boolean {
    return !rule.source && !rule.inherited && !this.isShared(rule)
  }

  /** Those that must fit and have an effect. */
  get properties(): Property[] {
    return this.rules.flatMap((rule) =>
      rule.parts.length === this.depth && this.isBinding(rule) ? propertiesOf(rule.annotation) : [],
    )
  }

  get isEmpty(): boolean {
    return this.rules.every(({ parts }) => parts.length !== this.depth)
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
    if (rule && this.isBinding(rule))
      fail(apiMessages.misfit(rule.key, property, this.subject, why), this.location)
    throw new StaysRaw(`For ${this.subject}, ${why}. Annotate it with '${property}'.`, this)
  }

  requireApplied(): void {
    for (const property of this.properties) if (!this.read.has(property)) this.misfit(property, NO_EFFECT)
  }
}

const NO_EFFECT = 'it has no effect there'

function compile(rule: AnnotationRule): Rule {
  const parts = rule.key.split('.')
  const [, owner, member] = /^(.+)::(.+)$/.exec(parts[0] ?? '') ?? []
  const method = owner && member ? { owner: nameMatcher([owner]), member: nameMatcher([member]) } : undefined
  return { ...rule, parts: parts.map((part) => nameMatcher([part])), method, read: new Set() }
}

const inherit = (rule: AnnotationRule): Rule => ({ ...compile(rule), inherited: true })

/** A declaration of the classes or of COM. */
export interface Declaration {
  layer: Layer
  /** What that layer's own options know it by. */
  names: string[]
  /** For a member: the names of its classes, and its own. A `*` that is meant for functions must not reach it. */
  member?: { owners: string[]; name: string }
  /** Set for a function that `Api` has too. */
  shared?: boolean
  /** For a member that a used library declares: that library's annotations. */
  inherited?: AnnotationRule[]
}

export class Annotations {
  private readonly rules: Rule[]
  /** Leads to the functions and types of `Api`. */
  readonly root: Notes
  /** Leads to types only, with what the used libraries say of theirs. */
  readonly types: Notes

  constructor(rules: AnnotationRule[], ofUsedTypes: AnnotationRule[] = []) {
    this.rules = rules.map(compile)
    const written = this.rules.filter(({ source }) => !source)
    this.root = new Notes(written, 0, '')
    this.types = new Notes([...ofUsedTypes.map(inherit), ...written], 0, '')
  }

  of(
    { layer, names, member, shared, inherited = [] }: Declaration,
    subject: string,
    location: Location,
  ): Notes {
    const rules = [...inherited.map(inherit), ...this.rules].filter(({ source, parts: [first], method }) => {
      if (source && source.layer !== layer) return false
      if (source || !member) return first && names.some(first)
      return method?.member(member.name) && member.owners.some(method.owner)
    })
    const isShared = ({ source, key }: Rule) => !source && !member && (shared === true || key.includes('*'))
    return new Notes(rules, 1, subject, location, isShared)
  }

  /** A pattern may match functions and types alike, so a property need only fit one of them. */
  requireApplied(hasApi: boolean): void {
    for (const { key, parts, annotation, subject, read, source, method } of this.rules) {
      const unused = parts.length === 1 && propertiesOf(annotation).find((property) => !read.has(property))
      if (source && (subject === undefined || unused))
        fail(planMessages.matchesNothing(source.option, source.pattern, source.wants))
      if (!hasApi && !method) continue
      if (subject === undefined) fail(apiMessages.matchesNothing(key))
      if (unused) fail(apiMessages.misfit(key, unused, subject, NO_EFFECT))
    }
  }
}
