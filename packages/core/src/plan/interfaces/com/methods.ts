// A raw call -> the COM method or function that users see, with one shape on all targets.
import { required } from '../../../base/collections.js'
import { nameMatcher, type NameMatcher } from '../../../base/patterns.js'
import type { Rid } from '../../../base/targets.js'
import type { NativeFunction } from '../../../model/declarations.js'
import type { Context } from '../../context.js'
import type { Merged } from '../../merge.js'
import { qualifiedName } from '../../names/native-names.js'
import type { ManagedType } from '../../plan.js'
import { isAddress, primitive } from '../../types/primitives.js'
import type { Call, ComMethod, ComParameter, ComValue } from '../interface-plan.js'
import { Classifier, isStatus, RAW, type Converted, type Passing } from './parameters.js'

/** How a function's arguments and result are converted, before any of it has a managed name. */
export interface Shape {
  passings: Passing[]
  returns: Converted | 'status' | undefined
  hresult: boolean
}

function agreed<T>(values: T[], otherwise: T): T {
  const [first = otherwise] = values
  const key = JSON.stringify(first)
  return values.every((value) => JSON.stringify(value) === key) ? first : otherwise
}

export class MethodPlanner {
  /** The qualified names of everything that returns an HRESULT, to check `keepResult` against. */
  readonly statusNames: string[] = []
  private readonly keepsResult: NameMatcher
  private readonly classifiers: Map<Rid, Classifier>

  /** `interfaceName` also asks for the interface to be planned. */
  constructor(
    private readonly context: Context,
    isInterface: (id: string) => boolean,
    private readonly interfaceName: (id: string) => string,
    private readonly typeParameter: string,
  ) {
    this.keepsResult = nameMatcher(context.config.com?.keepResult ?? [])
    this.classifiers = new Map(context.targets.map((rid) => [rid, new Classifier(context, rid, isInterface)]))
  }

  /** `factory` is for a free function, whose returned interface or string belongs to the caller. */
  shape(merged: Merged<NativeFunction>, factory: boolean): Shape {
    const [{ value: first }] = merged
    const status = merged.every(({ value }) => isStatus(value.signature.returns))
    if (status) this.statusNames.push(qualifiedName(first))
    const throws = status && !this.keepsResult(qualifiedName(first))
    const each = merged.map(({ rid, value }) => {
      const classifier = required(this.classifiers.get(rid), `a classifier for ${rid}`)
      const returns = classifier.converted(value.signature.returns)
      const allowed = ['bool', 'variantBool', ...(factory ? ['interface', 'bstr'] : [])]
      return {
        passings: classifier.parameters(value, throws, factory),
        returns: returns && allowed.includes(returns.kind) ? returns : undefined,
      }
    })
    const passings = first.signature.parameters.map((_, index) =>
      agreed(
        each.map((shape) => shape.passings[index] ?? RAW),
        RAW,
      ),
    )
    const returns = agreed(
      each.map((shape) => shape.returns),
      undefined,
    )
    return { passings, returns: throws ? 'status' : returns, hresult: status }
  }

  private named(value: Converted): ComValue {
    return value.kind === 'interface' ? { ...value, name: this.interfaceName(value.name) } : value
  }

  private convert({ pass, value }: Passing, type: ManagedType): Pick<ComParameter, 'pass' | 'value'> {
    if (value) return { pass, value: this.named(value) }
    // The targets may agree on nothing more than `void *`.
    if (pass === 'value' || type.kind !== 'pointer' || type.to.kind === 'void')
      return { pass: 'value', value: { kind: 'plain', type } }
    return { pass, value: { kind: 'plain', type: isAddress(type.to) ? primitive('nint') : type.to } }
  }

  /** `names` are the parameters'. */
  plan(merged: Merged<NativeFunction>, name: string, names: string[], shape: Shape, call: Call): ComMethod {
    const { docs, deprecated, platforms } = this.context.describe(merged, name)
    const table = this.context.scope([this.typeParameter], names)
    const own = names.map((each) => table.claim(each))
    const local = (wanted: string) => table.inventHelper(wanted)
    const parameters = call.parameters.map((type, index): ComParameter => {
      const passing = shape.passings[index] ?? RAW
      const parameter = own[index] ?? ''
      return {
        name: parameter,
        nativeName: merged[0].value.signature.parameters[index]?.name ?? '',
        type,
        local: local(`${parameter}Native`),
        managedLocal: local(`${parameter}Value`),
        ...this.convert(passing, type),
        optional: passing.optional ?? false,
      }
    })
    const plain = call.returns.kind === 'void' ? call.returns : { kind: 'plain' as const, type: call.returns }
    return {
      name,
      docs,
      deprecated,
      platforms,
      parameters,
      returns:
        shape.returns === 'status' ? { kind: 'status' } : shape.returns ? this.named(shape.returns) : plain,
      hresult: shape.hresult,
      call,
      locals: { self: local('self'), result: local('result'), error: local('error'), room: local('room') },
    }
  }
}

/** What the managed method returns, if anything. */
export function resultOf({ parameters, returns }: ComMethod): ComValue | undefined {
  const result = parameters.find(({ pass }) => pass === 'result')?.value
  return result ?? (returns.kind === 'status' || returns.kind === 'void' ? undefined : returns)
}

export type Side = 'caller' | 'implementation'

/** An implementation is told which interface is asked for; a caller says it with a type argument. */
export function visibleParameters(method: ComMethod, side: Side): ComParameter[] {
  return method.parameters.filter(({ pass }) => pass !== 'result' && (pass !== 'iid' || side !== 'caller'))
}

export const isGeneric = ({ parameters }: ComMethod): boolean => parameters.some(({ pass }) => pass === 'iid')
