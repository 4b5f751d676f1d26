// A function while its arguments and outputs are being settled.
import { required } from '../../base/collections.js'
import { integerOf, typeKey } from '../types/primitives.js'
import type { Property } from './annotations.js'
import type { Count, Output, Passing, Source } from './api-plan.js'
import type { RawFunction, Scope } from './scope.js'
import { indexOf, isInteger, type Slot } from './slot.js'

export interface Extent {
  property: Property
  /** A reference to what holds the count, or the count itself. */
  stated: string | number | 'terminated'
  bytes: boolean
}

/** What is known of how many elements a slot leads to. */
export function extentOf(slot: Slot): Extent | undefined {
  const [length, byteLength, terminated] = [
    slot.get('length'),
    slot.get('byteLength'),
    slot.get('terminated'),
  ]
  if (length && byteLength) slot.misfit('byteLength', `it has a 'length' too`)
  if (length) return { property: 'length', stated: length, bytes: false }
  if (byteLength) return { property: 'byteLength', stated: byteLength, bytes: true }
  if (terminated) return { property: 'terminated', stated: 'terminated', bytes: false }
  const declared = length === undefined && slot.pointee?.pointer.arrayLength
  return declared ? { property: 'length', stated: declared, bytes: false } : undefined
}

/** The count of an extent that refers to nothing else. */
export function ownCount({ property, stated }: Extent): Count | undefined {
  if (typeof stated === 'number') return { kind: 'fixed', count: stated }
  return property === 'terminated' ? { kind: 'terminated' } : undefined
}

export class Call {
  readonly slots: Slot[]
  readonly passings: (Passing | undefined)[]
  readonly outputs: Output[] = []
  /** Set once the result serves as a status, a count or a token, so that the caller does not get it. */
  resultSpent = false

  constructor(
    readonly scope: Scope,
    readonly raw: RawFunction,
  ) {
    this.slots = raw.parameters
    this.passings = this.slots.map(() => undefined)
  }

  slot(source: Source): Slot {
    return source === 'result' ? this.raw.result : required(this.slots[source], `parameter ${source}`)
  }

  /** The parameter or result that a property of `slot` refers to. */
  source(slot: Slot, property: Property, reference: string): Source {
    const source = reference === 'return' ? 'result' : indexOf(this.slots, reference)
    if (source === undefined || this.slot(source) === slot)
      slot.misfit(property, `'${reference}' is no other parameter`)
    return source
  }

  /** A parameter that holds a length, by value or through a pointer. */
  lengthParameter(slot: Slot, { property, stated }: Extent): number {
    const index = this.source(slot, property, String(stated))
    const length = this.slot(index)
    if (index === 'result' || !isInteger(length.pointee ?? length))
      slot.misfit(property, `'${stated}' is no integer parameter`)
    return index
  }

  /** A count that is read after the call. */
  count(slot: Slot, extent: Extent): Count {
    const { property, bytes } = extent
    const stated = String(extent.stated)
    const own = ownCount(extent)
    if (own) return own
    if (stated.endsWith('()')) {
      const callee = this.scope.find(stated.slice(0, -2))?.callee
      const same = callee?.parameters.map(typeKey).join() === this.raw.callee.parameters.map(typeKey).join()
      if (!callee || !same || !integerOf(callee.returns))
        slot.misfit(property, `'${stated}' is no bound function that returns a count for the same arguments`)
      return { kind: 'call', callee, bytes }
    }
    if (stated === 'return') {
      if (slot === this.raw.result || !isInteger(this.raw.result))
        slot.misfit(property, 'the result is no integer')
      this.resultSpent = true
      return { kind: 'source', source: 'result', bytes }
    }
    const index = this.lengthParameter(slot, extent)
    const { pointee } = this.slot(index)
    if (pointee) this.passings[index] ??= { kind: 'out', stored: pointee.type }
    return { kind: 'source', source: index, bytes }
  }

  /** Hides the parameter that takes the length of argument `of`, and returns its index. */
  passLength(of: number, extent: Extent): number {
    const slot = this.slot(of)
    const index = this.lengthParameter(slot, extent)
    const { pointee, type } = this.slot(index)
    const earlier = this.passings[index]
    if (earlier?.kind === 'length' && earlier.bytes === extent.bytes) earlier.of.push(of)
    else if (earlier) slot.misfit(extent.property, `'${extent.stated}' has another use`)
    else {
      const stored = pointee?.type ?? type
      this.passings[index] = { kind: 'length', of: [of], bytes: extent.bytes, stored, byPointer: !!pointee }
    }
    return index
  }
}
