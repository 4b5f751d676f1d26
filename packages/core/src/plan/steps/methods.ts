// The steps of a C++ or COM method. Unlike a function of Api, a method is never left out: a pointer with no safe
// form stays a plain address.
import { StaysRaw } from '../contract/annotations.js'
import { countedBy, sourcesIn, spanBetween, type Source, type Term } from '../contract/contract.js'
import { stated, unknown } from '../contract/shapes.js'
import { pointeeOf, type Slot } from '../contract/slot.js'
import { Call } from './call.js'
import type { Callable } from './natives.js'
import { planSteps, type Request } from './plan-steps.js'
import type { Scope } from './scope.js'
import type { CallbackParameter, Count, Steps } from './steps.js'
import { isShared } from './values.js'

export interface MethodSteps {
  steps: Steps
  /** For the report. */
  terms: Term[]
  raw: string[]
  /** Whether the steps read the result as a count. */
  resultSpent: boolean
}

/** Makes it a plain address. With a reason, that is reported. */
export function demote(slot: Slot, reason?: string): void {
  slot.term.shape = reason ? unknown(reason) : stated(slot, { kind: 'address' })
  slot.term.direction = slot.term.doubt = undefined
}

/** Whether it has no form beyond its address. An `end` gets one only through its range. */
export const isBare = ({ term }: Slot): boolean =>
  ['unknown', 'address', 'end'].includes(term.shape.value.kind)

const CONVERSIONS = ['length', 'byteLength', 'terminated', 'free', 'freeEach', 'bool', 'text'] as const

/** Whether an annotation asks for what the steps do. */
export const asksForSteps = ({ notes }: Slot): boolean => CONVERSIONS.some((each) => notes.peek(each))

/** For a result, or what an out parameter receives: whether it is copied, where the back end would give an address. */
export function isCopiedOut({ library }: Scope, slot: Slot): boolean {
  const { term, pointee } = slot
  const constant = (term.received && pointee ? pointeeOf(pointee) : pointee)?.pointer.constant
  const declared = term.shape.evidence === 'header' && ['text', 'array'].includes(term.shape.value.kind)
  return asksForSteps(slot) || (declared && constant === true && !library.edition.keepsAddresses)
}

export interface MethodRequest extends Pick<Request, 'nativeName' | 'names'> {
  /** Whether the back end passes it in a way of its own. */
  isOwn(slot: Slot): boolean
  /** Settles any passings that must be in place from the start. */
  prepare?(call: Call): void
  /** Set where a managed method must be able to stand behind it, unless an annotation asks for more. */
  mirrored?: boolean
}

export function planMethodSteps(scope: Scope, callable: Callable, request: MethodRequest): MethodSteps {
  const { parameters, result } = callable
  const slots = [...parameters, result]
  const hasApi = scope.library.context.config.api !== false
  for (const slot of parameters) {
    const lifetime = slot.peek('lifetime')
    if (typeof lifetime === 'object' && 'until' in lifetime)
      demoteFor(slot, 'lifetime', `only a function of Api can unregister`)
    else if (slot.callback && lifetime && !hasApi) demoteFor(slot, 'lifetime', `a delegate needs 'api'`)
    else if (
      slot.callback &&
      !slot.notes.peek('lifetime') &&
      (!lifetime || scope.library.edition.keepsAddresses)
    )
      demote(slot, slot.reason('is a callback that native code may keep', `'lifetime'`))
  }
  const isOwn = (slot: Slot) => isBare(slot) || request.isOwn(slot)
  for (;;) {
    try {
      const call = new Call(scope, callable)
      request.prepare?.(call)
      const { steps, terms } = planSteps(call, { ...request, isOwn, result: isOwn(result) ? 'own' : 'value' })
      const [odd] = request.mirrored ? unmirrored(steps).map((source) => call.slot(source)) : []
      if (odd?.notes.isEmpty && !isBare(odd)) odd.staysRaw('has a form that an override could not be given')
      const reasons = slots.flatMap(({ term: { shape } }) =>
        shape.value.kind === 'unknown' ? shape.value.reason : [],
      )
      const { resultSpent } = call
      return { steps: { ...steps, prefix: '__' }, terms, raw: [...new Set(reasons)], resultSpent }
    } catch (error) {
      const blamed =
        error instanceof StaysRaw && slots.find((slot) => slot.notes === error.notes && !isBare(slot))
      if (!blamed) throw error
      demote(blamed, error.reason)
    }
  }
}

/** An error if an annotation is to blame. */
function demoteFor(slot: Slot, property: 'lifetime', why: string): void {
  try {
    slot.misfit(property, why)
  } catch (error) {
    if (!(error instanceof StaysRaw)) throw error
    demote(slot, error.reason)
  }
}

type Mirrored = Pick<Steps, 'arguments' | 'outputs'>

function mirrorEach({ arguments: args, outputs }: Mirrored): (CallbackParameter | undefined)[] {
  const countOf = (index: number): Count | undefined =>
    args
      .map((each, at) =>
        each.kind === 'end' && each.of === index
          ? spanBetween(index, at)
          : each.kind === 'length' && each.of.includes(index) && countedBy(at, each.bytes),
      )
      .find((each) => each !== false)
  const byValue = (count: Count | undefined) =>
    count?.kind !== 'count' ||
    sourcesIn(count.expression).every((source) => args[Number(source)]?.kind !== 'reference')
  return args.map((argument, index): CallbackParameter | undefined => {
    const { name } = argument
    if (argument.lifetime) return undefined
    switch (argument.kind) {
      case 'own':
      case 'constant':
      case 'end':
        return { kind: 'hidden', name }
      case 'length':
        return argument.byPointer ? undefined : { kind: 'hidden', name }
      case 'value':
        return { kind: 'value', name, value: argument.value, count: countOf(index) }
      case 'reference':
        return argument.optional || !isShared(argument.value) ? undefined : argument
      case 'out': {
        const output = outputs.find(({ source }) => source === index)
        const value = output?.kind === 'value' && isShared(output.value) ? output.value : undefined
        return value && { kind: 'reference', name, value, writable: true, out: true }
      }
      case 'span': {
        const count = argument.minimum ?? countOf(index)
        // A view class brings its own length.
        return !count ? { kind: 'hidden', name } : byValue(count) ? { ...argument, count } : undefined
      }
      default:
        return undefined
    }
  })
}

/** What managed code cannot stand behind. A length counts as what it measures. */
function unmirrored(steps: Mirrored): Source[] {
  const parameters = mirrorEach(steps).flatMap((each, index) => {
    const argument = steps.arguments[index]
    return each ? [] : argument?.kind === 'length' ? argument.of : index
  })
  return [...parameters, ...steps.outputs.flatMap(({ source }) => (source === 'result' ? source : []))]
}

/** The same steps for a call from native code into a managed method. The back end's own parameters count as hidden. */
export function mirrorOf(steps: Steps): CallbackParameter[] | undefined {
  return unmirrored(steps).length === 0 ? mirrorEach(steps).filter((each) => each !== undefined) : undefined
}
