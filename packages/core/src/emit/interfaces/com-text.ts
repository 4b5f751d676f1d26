// The expressions that convert a COM value, which C# and F# spell alike once they have named the helpers.
import { visibleParameters } from '../../plan/interfaces/com/methods.js'
import { methodsOf } from '../../plan/interfaces/com/plan-com.js'
import type {
  ComInterface,
  ComMethod,
  ComParameter,
  ComPlan,
  ComValue,
  Route,
} from '../../plan/interfaces/interface-plan.js'
import type { CallbackType, ManagedType, Plan } from '../../plan/plan.js'
import { CONVERTERS, holderOf, isGuarded, isOwned } from './calls.js'

export interface Dialect {
  /** The full name of a type of the bindings. */
  qualify: (name: string) => string
  identifier: (name: string) => string
  typeName: (type: ManagedType) => string
  guid: string
  /** What comes before a type parameter's name. */
  typeMark: string
  assign: string
}

export class ComText {
  readonly qualify: Dialect['qualify']
  /** The type parameter for the interface that a caller asks for. */
  readonly requested: string

  constructor(
    readonly plan: Plan,
    readonly com: ComPlan,
    private readonly dialect: Dialect,
  ) {
    this.qualify = dialect.qualify
    this.requested = dialect.typeMark + com.names.requested
  }

  holder(value: ComValue): string {
    const holder = holderOf(value)
    if (holder === 'guid') return this.dialect.guid
    return holder === 'variant' ? this.helper('variant') : this.dialect.typeName(holder)
  }

  helper(name: keyof ComPlan['names']): string {
    return this.qualify(this.com.names[name])
  }

  private apply(verb: string, value: ComValue, argument: string, generic = false): string {
    if (value.kind === 'plain' || value.kind === 'guid') return argument
    const { helper, word } = CONVERTERS[value.kind]
    const type = value.kind === 'interface' ? this.qualify(value.name) : this.requested
    const typeArgument = generic && word === 'Interface' ? `<${type}>` : ''
    return `${this.helper(helper)}.${verb}${word}${typeArgument}(${argument})`
  }

  /** A native value for the length of a call. An interface is only lent. */
  toNative(value: ComValue, managed: string): string {
    return this.apply('To', value, managed)
  }

  /** A managed copy, or a reference of its own. */
  fromNative(value: ComValue, native: string): string {
    return this.apply('From', value, native, true)
  }

  /** As `fromNative`, for a result that is the caller's to free. */
  take(value: ComValue, native: string): string {
    return this.apply(isOwned(value) ? 'Take' : 'From', value, native, true)
  }

  /** What a caller gets for a parameter that became the result. */
  result({ value, local }: ComParameter): string {
    if (value.kind !== 'requested') return this.fromNative(value, local)
    return `${this.helper('com')}.FromRequested<${this.requested}>(${local})`
  }

  /** A native value that a native caller will own. */
  private give(method: ComMethod, value: ComValue, managed: string): string {
    const iid = method.parameters.find(({ pass }) => pass === 'iid')?.managedLocal
    if (value.kind === 'requested') return `${this.helper('com')}.GiveRequested(${managed}, ${iid})`
    return this.apply(value.kind === 'interface' ? 'Give' : 'To', value, managed)
  }

  /** What a caller's variable starts as, unless only the callee fills it. */
  initialValue({ pass, value, name }: ComParameter): string | undefined {
    if (pass === 'iid') return `${this.helper('com')}.IdOf(new ${this.requested}())`
    return pass === 'out' || pass === 'result'
      ? undefined
      : this.toNative(value, this.dialect.identifier(name))
  }

  /** The statements with which an implementation's slot begins. */
  entryChecks({ parameters, call }: ComMethod): string[] {
    const { identifier } = this.dialect
    const shared = this.helper('com')
    const outputs = parameters.filter(({ pass }) => pass === 'out' || pass === 'result')
    return [
      ...outputs.map(({ value, name }) => `${shared}.Clear<${this.holder(value)}>(${identifier(name)})`),
      ...outputs.flatMap(({ name, optional }) =>
        optional ? [] : [`${shared}.Require(${identifier(name)})`],
      ),
      ...(isGuarded(this.plan, call)
        ? [`${this.qualify(this.plan.settings.names.platform)}.RequireLayouts()`]
        : []),
    ]
  }

  /** The call of the managed object, which implements `owner`. */
  invocation(
    owner: string,
    method: ComMethod,
    route: Route,
    argument: (parameter: ComParameter, wire: ManagedType) => string,
  ): string {
    const { parameters, accessor, locals } = method
    const wires = route.parameters.slice(route.parameters.length - parameters.length)
    const list = visibleParameters(method, 'implementation')
      .map((each) => argument(each, wires[parameters.indexOf(each)] ?? each.type))
      .join(', ')
    const name = this.dialect.identifier(accessor?.property ?? method.name)
    const member = `${this.helper('peer')}.Target<${owner}>(${locals.self}).${name}`
    if (!accessor) return `${member}(${list})`
    return accessor.role === 'get' ? member : `${member} ${this.dialect.assign} ${list}`
  }

  /** Converts all that an implementation wrote, which can fail, before any of it is handed over. */
  conversions(method: ComMethod): string[] {
    return method.parameters.filter(isWritten).map(({ value, local, pass, managedLocal }) => {
      const managed = pass === 'result' ? method.locals.result : managedLocal
      return `${local} ${this.dialect.assign} ${this.give(method, value, managed)}`
    })
  }

  free(parameters: ComParameter[]): string[] {
    return parameters
      .filter(({ value }) => isOwned(value))
      .map(({ value, local }) => this.apply('Free', value, local))
  }
}

/** A struct or scalar that native code reads or changes where it is. */
export const isPinned = ({ pass, value }: ComParameter): boolean =>
  value.kind === 'plain' && (pass === 'in' || pass === 'ref')

/** Whether the callee gives it a value that has to be converted or copied. */
export const isWritten = (parameter: ComParameter): boolean =>
  ['out', 'ref', 'result'].includes(parameter.pass) && !isPinned(parameter)

/** Whether a caller keeps its native form in a variable. */
export const isHeld = (parameter: ComParameter): boolean =>
  parameter.pass === 'value'
    ? !['plain', 'interface', 'bool', 'variantBool'].includes(parameter.value.kind)
    : !isPinned(parameter)

export interface Slot {
  method: ComMethod
  route: Route
  index: number
  signature: CallbackType
}

/** What an implementation has to fill in, beyond its base's slots. */
export function slotsOf(planned: ComInterface): Slot[] {
  return methodsOf(planned)
    .flatMap((method) =>
      method.call.routes.flatMap((route) =>
        route.callee.kind === 'slot' ? [{ method, route, ...route.callee }] : [],
      ),
    )
    .sort((a, b) => a.index - b.index)
}
