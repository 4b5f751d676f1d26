// A random C library, as plain data. It holds no size or offset: those are the compiler's business.

export interface Scalar {
  kind: 'scalar'
  spelling: string
  /** `either` is for a type whose sign depends on the target, where one managed type cannot follow it. */
  values: 'integer' | 'either' | 'bool' | 'float' | 'address'
  /** The widest bitfield that it can be on every target; 0 if it cannot be one. */
  bits: number
  /** The enum or typedef that it needs. */
  declaration?: string
}

export interface Aggregate {
  kind: 'struct' | 'union'
  /** Empty for one that is defined inside another. */
  name: string
  members: Member[]
  pack?: number
  attribute?: string
}

export interface Member {
  /** Empty for an anonymous struct or union, and for an unnamed bitfield. */
  name: string
  type: Scalar | Aggregate
  dimensions?: number[]
  width?: number
  attribute?: string
}

/** A scalar somewhere inside a value, such as `m1[2].m4`. The path is empty when the value is the scalar. */
export interface Leaf {
  path: string
  values: Scalar['values']
}

/** The leaves of a type that can hold values at once: each union has one live member. */
export interface View {
  id: number
  type: Scalar | Aggregate
  leaves: Leaf[]
}

export interface Value {
  view: View
  /** From which the library derives the leaves' values. */
  seed: number
  /** The callee checks what it points to, then overwrites it from the next seed. */
  byPointer: boolean
}

export interface Signature {
  name: string
  /** For a callback, `name` is a native function that calls its one argument with `parameters`. */
  callback: boolean
  stdcall: boolean
  parameters: Value[]
  result?: Value
}

export interface Sample {
  records: Aggregate[]
  views: View[]
  signatures: Signature[]
}

export const valuesOf = ({ parameters, result }: Signature): Value[] => [
  ...parameters,
  ...(result ? [result] : []),
]
