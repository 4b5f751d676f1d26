// What a call may change, and so refuses when it is const.
import type { ClassSignature, Marshal, Wrapper } from './class-plan.js'
import { sameShape, visibleOf } from './flow.js'

type Call = Pick<Wrapper, 'action' | 'receiver' | 'parameters'>

/** For an object on its way to C++. */
export const mayChange = (marshal: Marshal): boolean =>
  marshal.kind === 'object' && marshal.hold !== 'copy' && !marshal.constant

export const changesReceiver = ({ action, receiver }: Call): boolean =>
  receiver?.constant === false &&
  (action.kind === 'set' ? !action.mutable : !['get', 'upcast'].includes(action.kind))

/** The positions of the parameters that must not be const, and -1 for the receiver. */
export const changedBy = (call: Call): number[] => [
  ...(changesReceiver(call) ? [-1] : []),
  ...call.parameters.flatMap((each, at) => (each.mode === 'value' && mayChange(each.marshal) ? at : [])),
]

const twinsOf = (wrapper: Wrapper): Wrapper[] => [wrapper, ...(wrapper.twin ? twinsOf(wrapper.twin) : [])]

/** Whether an overload takes const objects that the bound one and its twins all refuse. */
export function acceptsMore(bound: Wrapper, overload: Call): boolean {
  const changed = changedBy(overload)
  return twinsOf(bound).every((each) => changedBy(each).some((at) => !changed.includes(at)))
}

/** A twin runs in the bound one's managed method, and so goes by its names. False if the types differ. */
export function addTwin(
  bound: Wrapper,
  signature: ClassSignature,
  wrap: (renamed: ClassSignature) => Wrapper,
): boolean {
  if (!sameShape(bound, signature)) return false
  const [own, names] = [visibleOf(signature), visibleOf(bound).map(({ name }) => name)]
  const parameters = signature.parameters.map((each, at) => ({
    ...each,
    name: names[own.indexOf(each)] ?? `hidden${at}`,
  }))
  const last = twinsOf(bound).at(-1) ?? bound
  last.twin = wrap({ ...signature, parameters })
  return true
}
