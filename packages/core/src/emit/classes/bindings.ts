// What the C# and F# printers of classes both look up.
import { supportCode } from '../../base/assets.js'
import { required } from '../../base/collections.js'
import type {
  ClassOperator,
  ClassParameter,
  CppBindings,
  Marshal,
  PlannedClass,
  SupportName,
  Wrapper,
} from '../../plan/classes/class-plan.js'
import { changedBy, mayChange } from '../../plan/classes/constness.js'
import { isNullable } from '../../plan/classes/flow.js'
import type { Plan, PlannedFunction } from '../../plan/plan.js'
import type { Runtime } from '../runtime.js'
import { stringLiteral } from '../text.js'

/** The parameter to blame: an exception has its managed name, and the checked build the one that annotations use. */
export type Blamed = Pick<ClassParameter, 'name' | 'nativeName'>

export const blamed = (name: string): Blamed => ({ name, nativeName: name })

export const nativeLiteral = ({ name, nativeName }: Blamed): string => stringLiteral(nativeName || name)

/** For a constructor: its class, and the statement that starts its call. */
export interface Constructs {
  class: PlannedClass
  start: string
}

type ObjectMarshal = Marshal & { kind: 'object' }

export class Bindings {
  private readonly classes: Map<string, PlannedClass>
  private locals = 0

  /** @param root The bindings' namespace in full, as the language spells it. */
  constructor(
    readonly plan: Plan,
    readonly cpp: CppBindings,
    readonly root: string,
    private readonly runtime: Runtime,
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

  /** The expression that puts an object into a frame. */
  writeObject(call: string, marshal: ObjectMarshal, value: string, { name }: Blamed): string {
    const quoted = stringLiteral(name)
    const checked = mayChange(marshal) ? `${this.helper('call')}.Mutable(${value}, ${quoted})` : value
    const operands = `${checked}, ${this.class(marshal.class).depth}`
    if (marshal.hold === 'pointer') return `${call}.Pointer(${operands})`
    if (marshal.hold === 'shared') return `${call}.Share(${operands}, ${quoted})`
    return `${call}.${isNullable(marshal) ? 'Give' : 'Reference'}(${operands}, ${quoted})`
  }

  /** Gives a blank object the constness of the one that it is to stand for. */
  qualified(blank: string, { constant }: ObjectMarshal): string {
    const flag = constant === 'receiver' ? 'this.CppState.Constant' : 'true'
    return constant ? `${this.helper('call')}.Const(${blank}, ${flag})` : blank
  }

  /** The arguments of `Copy` after the blank object. */
  copyArguments({ destroy, refers, view }: PlannedClass): string {
    return [this.import(destroy), refers === 'objects', refers === 'arguments', view].join(', ')
  }

  /** The test for calling a wrapper's twin instead. */
  needsTwin(wrapper: Wrapper): string {
    return changedBy(wrapper)
      .map((at) => `${this.helper('call')}.IsConst(${this.operand(wrapper.parameters[at]?.name)})`)
      .join(' || ')
  }

  /** The calls that settle lifetimes once C++ has returned. `constructed` ends a constructor's. */
  afterCall({ viewed, retains, action }: Wrapper, constructed?: PlannedClass): string[] {
    return [
      ...(viewed?.sources ?? []).map(
        ({ parameter, itself }) =>
          `call.Views(${this.operand(parameter)}, ${itself}, ${viewed?.keepsArguments})`,
      ),
      ...(viewed?.assigns ? ['call.Assigned()'] : []),
      ...(constructed ? [`call.Constructed(${this.import(constructed.destroy)}, ${constructed.view})`] : []),
      ...(retains ? ['call.Retain()'] : []),
      ...(action.kind === 'upcast' && action.deletesWhole ? ['call.ReturnsBase()'] : []),
    ]
  }

  private operand(parameter: string | undefined): string {
    return parameter === undefined ? 'this' : this.syntax.identifier(parameter)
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
    return this.runtime.link(supportCode(`classes/${path}`, { ...Object.fromEntries(names), ACCESS: access }))
  }

  /** An import's own signature does not show the structs in its frame, whose layout may be for another platform. */
  get imports(): PlannedFunction[] {
    const sensitive = new Set(this.plan.layoutSensitive)
    return this.cpp.imports.map(({ planned, uses }) =>
      uses.some((name) => sensitive.has(name)) ? { ...planned, guarded: true, direct: false } : planned,
    )
  }
}
