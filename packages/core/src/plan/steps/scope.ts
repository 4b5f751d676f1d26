// How a back end sees types, as far as the steps need to know. Api knows more of them: see `ApiScope`.
import type { Contract } from '../contract/contract.js'
import { deriveContract } from '../contract/derive.js'
import type { Library } from '../contract/library.js'
import type { Site } from '../contract/site.js'
import type { Slot, Typed } from '../contract/slot.js'
import type { ManagedType } from '../raw-plan.js'
import { isAddress } from '../types/primitives.js'
import type { Natives } from './natives.js'
import type { ApiHandle, Callee, FoundHandle, SizeField, Value } from './steps.js'

export class Scope {
  /** Whether booleans and sizes get .NET's types without an annotation. */
  readonly converts: boolean = false
  /** By the record's managed name. */
  readonly sizeFields = new Map<string, SizeField>()
  /** Functions that release a handle, other than the one that `Dispose` calls. */
  readonly releasers = new Map<Callee | undefined, ApiHandle>()

  constructor(
    readonly library: Library,
    readonly natives: Natives,
    readonly handleOf: (typed: Typed) => FoundHandle | undefined = () => undefined,
  ) {}

  /** Whether a value of the type can live in managed memory and be passed by its address. */
  isStorable(type: ManagedType): boolean {
    return type.kind !== 'void' && type.kind !== 'array'
  }

  /** A value that native code reads and writes where it lies. */
  sharedValue({ type }: Typed): Value {
    return { kind: isAddress(type) ? 'address' : 'plain', type }
  }

  /** For a type that no annotation can lift. */
  refuse(slot: Slot): never {
    return slot.staysRaw('has a type with no safe form', `'value' if a constant will do`)
  }

  /** `site.handleOf` is for a back end with types of its own. */
  derive(site: Omit<Site, 'handleOf'> & Partial<Site>): Contract {
    const handleOf = (typed: Typed) => {
      const found = this.handleOf(typed)
      const { target } = found?.handle ?? {}
      return found && (target && !found.annotated && this.isStorable(target) ? 'usually' : 'always')
    }
    return deriveContract(this.library, { handleOf, ...site })
  }
}
