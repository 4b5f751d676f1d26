import type { Annotation } from '../../../config/options/api.js'

/** `length`, `byteLength` and `written` are C expressions as the header has them. */
export interface Facts extends Annotation {
  /** It points to one element. */
  single?: boolean
  /** It receives the address of memory that the callee provides. `optional`, `text` and a length describe that. */
  allocated?: boolean
  /** The caller may pass NULL for this out or in-out pointer. */
  omissible?: boolean
  /** The allocator that clang's `ownership_returns` or `ownership_takes` names. */
  allocator?: string
  /** It points to several elements, and the header does not say how many. */
  several?: boolean
  /** MIDL's `retval`: the out parameter that stands for the result. */
  retval?: boolean
  /** For `REFIID` and its kin, which C spells as pointers: what follows the `REF`. */
  guid?: string
  /** SAL's `_Reserved_`: it must be NULL or 0. */
  reserved?: boolean
  /** `lifetimebound`: the result points into this argument or, when set on the result, into the object. */
  bound?: boolean
  /** It belongs to C++, where `char` goes by any name: `Ch`, `string::value_type`. */
  generic?: boolean
  /** For a function pointer: what is stated of its own parameters and result. */
  callback?: HeaderFacts
}

export interface HeaderFacts {
  result: Facts
  parameters: Facts[]
}

/** A mark's argument. */
export const expression = (text = ''): string => text.trim().replace(/\s+/g, ' ')

export function extent(size: string | undefined, bytes: boolean): Facts {
  const text = expression(size)
  if (!text || text.includes('_Inexpressible_')) return { several: true }
  return { [bytes ? 'byteLength' : 'length']: /^[1-9]\d{0,7}$/.test(text) ? Number(text) : text }
}
