// A base class that a used library binds.
//
// `base.Method()` tells the director, through a variable of the shim, not to send the call back to managed code.
// Each shim has its own, so the derived class overrides every virtual method with a call into its own shim.
import type { NativeRecord } from '../../model/declarations.js'
import { simpleName } from '../names/full-names.js'
import type { Inheritance, Served, Slot, Wrapper } from './class-plan.js'
import type { ClassState } from './class-state.js'
import type { Planner } from './planner.js'

/** The same class, with its virtual methods reached through this library's shim. */
export function throughOwnShim(planner: Planner, record: NativeRecord, base: Inheritance): Inheritance {
  const here = <T extends { targets: Served['targets'] }>(item: T): T => ({
    ...item,
    targets: item.targets.filter((rid) => planner.context.targets.includes(rid)),
  })
  const rewrap = (wrapper: Wrapper | undefined, wanted: string): Wrapper | undefined => {
    if (!wrapper || here(wrapper).targets.length === 0) return undefined
    const added = planner.addWrapper(record, wanted, { ...here(wrapper), contract: undefined })
    const { nativeName, assumed } = wrapper
    return Object.assign(added, { nativeName, assumed, twin: rewrap(wrapper.twin, `${wanted}_const`) })
  }
  const slots = new Map<Slot, Slot>()
  const slotFor = (slot: Slot): Slot => {
    const { method } = slot
    const wanted = `${simpleName(base.planned.name)}_${method.name}`
    if (!slots.has(slot))
      slots.set(slot, { ...slot, method: { ...method, wrapper: rewrap(method.wrapper, wanted) } })
    return slots.get(slot) ?? slot
  }
  const served = [...base.served].map(
    ([id, each]) => [id, here({ ...each, slot: slotFor(each.slot) })] as const,
  )
  return {
    ...base,
    served: new Map(served.filter(([, { targets }]) => targets.length > 0)),
    unimplemented: new Set([...base.unimplemented].map(slotFor)),
  }
}

export function overrideInherited({ planned, served, unimplemented, overloads }: ClassState): void {
  for (const slot of new Set([...served.values()].map((each) => each.slot))) {
    const { method } = slot
    if (unimplemented.has(slot) || !method.wrapper) continue
    // C# lets no member have its type's name.
    if (overloads.shared(method.name) === method.name)
      planned.methods.push({ ...method, binding: 'override' })
  }
}

/** Whether an overrider is declared just as the used library's function, whose edition then decides its form. */
export function repeats({ slot, signature }: Served, overrider: Served['signature']): boolean {
  const spelt = ({ returns, parameters }: Served['signature']) =>
    [returns, ...parameters.map(({ declared }) => declared)].join()
  return slot.owner !== simpleName(slot.owner) && spelt(signature) === spelt(overrider)
}
