// The expressions that convert a COM value, which C# and F# spell alike once they have named the helpers.
import { methodsOf } from '../../plan/interfaces/com/plan-com.js'
import type {
  ComInterface,
  ComMethod,
  ComParameter,
  ComPlan,
  ComValue,
  Route,
} from '../../plan/interfaces/interface-plan.js'
import type { CallbackType } from '../../plan/plan.js'
import { CONVERTERS, isOwned } from './calls.js'

export class ComText {
  /** `qualify` gives the full name of a type of the bindings; `requested` is the type parameter. */
  constructor(
    readonly com: ComPlan,
    readonly qualify: (name: string) => string,
    readonly requested: string,
  ) {}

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
  give(method: ComMethod, value: ComValue, managed: string): string {
    const iid = method.parameters.find(({ pass }) => pass === 'iid')?.managedLocal
    if (value.kind === 'requested') return `${this.helper('com')}.GiveRequested(${managed}, ${iid})`
    return this.apply(value.kind === 'interface' ? 'Give' : 'To', value, managed)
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
