// What the C# and F# printers of classes both look up.
import { supportCode } from '../../base/assets.js'
import { required } from '../../base/collections.js'
import type { ClassOperator, CppBindings, PlannedClass, SupportName } from '../../plan/classes/class-plan.js'
import type { Plan, PlannedFunction } from '../../plan/plan.js'

export class Bindings {
  private readonly classes: Map<string, PlannedClass>
  private locals = 0

  /** @param root The bindings' namespace in full, as the language spells it. */
  constructor(
    readonly plan: Plan,
    readonly cpp: CppBindings,
    readonly root: string,
    private readonly syntax: { identifier(name: string): string; equals: string },
  ) {
    this.classes = new Map(cpp.classes.map((each) => [each.name, each]))
  }

  class(name: string): PlannedClass {
    return required(this.classes.get(name), `class ${name}`)
  }

  helper(name: SupportName): string {
    return `${this.root}.${this.cpp.names[name]}`
  }

  import(name: string | undefined): string {
    return `${this.helper('imports')}.${this.syntax.identifier(required(name, 'an import'))}`
  }

  /** The call that an operator forwards to. */
  invocation({ symbol, method, free, mirrored, threeWay }: ClassOperator, operands: string[]): string {
    const [self, ...rest] = mirrored ? operands.toReversed() : operands
    const name = this.syntax.identifier(method)
    const call = free
      ? `${this.helper('functions')}.${name}(${[self, ...rest].join(', ')})`
      : `${self}.${name}(${rest.join(', ')})`
    return threeWay ? `${call} ${symbol === '==' ? this.syntax.equals : symbol} 0` : call
  }

  /** A name that no parameter has, as theirs never start with two underscores. */
  local(word: string): string {
    return `__${word}${++this.locals}`
  }

  startMember(): void {
    this.locals = 0
  }

  support(path: string, access: string): string {
    const names = Object.entries(this.cpp.names).map(([key, name]) => [key.toUpperCase(), name] as const)
    return supportCode(`classes/${path}`, { ...Object.fromEntries(names), ACCESS: access })
  }

  /** An import's own signature does not show the structs in its frame, whose layout may be for another platform. */
  get imports(): PlannedFunction[] {
    const sensitive = new Set(this.plan.layoutSensitive)
    return this.cpp.imports.map(({ planned, uses }) =>
      uses.some((name) => sensitive.has(name)) ? { ...planned, guarded: true, direct: false } : planned,
    )
  }
}
