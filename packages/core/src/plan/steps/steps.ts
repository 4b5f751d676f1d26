// The marshalling steps of a call, which Api, classes and COM share. An argument is referred to by its index
// among the native parameters.
import type { Length, Source } from '../contract/contract.js'
import type { Assumed } from '../contract/ledger.js'
import type { CallbackType, ManagedType, Member } from '../raw-plan.js'

/** `Wide` is `wchar_t` where its width depends on the system. */
export type Encoding = 'Utf8' | 'Latin1' | 'Ansi' | 'Utf16' | 'Utf32' | 'Wide'

/** A function of `Native`. */
export interface Callee {
  /** For one of a used library: that library's `Native`. */
  owner?: string
  name: string
  distinctName: string
  parameters: ManagedType[]
  returns: ManagedType
}

/** A function of the headers, which may take the count too, or one of the system's allocators. */
export type Free = Callee | 'Free' | 'CoTaskMemFree' | 'LocalFree'

export interface ApiHandle extends Member {
  nativeName: string
  /** `nint`, or the integer type that it is. */
  storage: ManagedType
  invalid: string
  /** Whether it is a `SafeHandle`, as opposed to a struct. */
  safe: boolean
  release?: Callee
  /** Set where the handle itself provides the memory of its `target`. */
  inPlace?: boolean
  /** The struct that it points to, if that has a layout. */
  target?: ManagedType
}

export interface FoundHandle {
  handle: ApiHandle
  annotated: boolean
}

/** How one native value looks in `Api`. `type` is the raw layer's. */
export type Value = { type: ManagedType } & (
  | { kind: 'plain' }
  | { kind: 'address' }
  | { kind: 'integer'; as: 'int' | 'long' | 'ulong' }
  /** One that is `shared` has a byte on both sides, and needs no conversion. */
  | { kind: 'bool'; truth: '1' | '-1'; shared?: boolean }
  | { kind: 'text'; encoding: Encoding; nullable: boolean }
  | { kind: 'handle'; handle: ApiHandle; nullable: boolean; owned: boolean }
  /** A pointer that is replaced by a copy of what it points to. */
  | { kind: 'copy'; of: ManagedType; nullable: boolean }
)

export type Count =
  | Extract<Length, { kind: 'count' | 'terminated' }>
  /** A function that takes the same arguments. */
  | { kind: 'call'; callee: Callee; bytes: boolean }

export type Lifetime =
  { kind: 'call' | 'once' | 'forever' | 'registration' } | { kind: 'handle'; owner: Source | 'this' }

export interface SizeField {
  name: string
  type: ManagedType
}

export type CallbackParameter = { name: string } & (
  | { kind: 'hidden' }
  | { kind: 'value'; value: Value; count?: Count }
  | { kind: 'reference'; value: Value; writable: boolean; byReference?: boolean; out?: boolean }
  | { kind: 'span'; element: Value; writable: boolean; count: Count }
  | { kind: 'array'; element: Value; count: Count }
)

export interface ApiCallback {
  /** For one of a used library: the class that binds it. */
  owner?: string
  name: string
  native: CallbackType
  parameters: CallbackParameter[]
  returns?: Value
  /** The native result once it has thrown. */
  abort: string
}

export type Passing =
  /** `ends` is for a handle that the callee takes over, or that is known to be released once the call succeeds. */
  | { kind: 'value'; value: Value; counted?: boolean; ends?: 'released' | 'taken'; sizeField?: SizeField }
  /** `byReference` has F# take an `inref` and not a copy. */
  | {
      kind: 'reference'
      value: Value
      writable: boolean
      optional: boolean
      byReference?: boolean
      sizeField?: SizeField
    }
  /** A local that the callee fills. Outputs say what becomes of it. */
  | { kind: 'out'; stored: ManagedType; initial?: string; sizeField?: SizeField }
  /** One whose `minimum` is `declared` has it from the header. */
  | {
      kind: 'span'
      element: Value
      writable: boolean
      optional?: boolean
      minimum?: Count & { kind: 'count' }
      declared?: boolean
    }
  | { kind: 'texts'; encoding: Encoding; optional: boolean }
  /** The length of other arguments. `stored` differs from the type when it is passed by pointer. */
  | { kind: 'length'; of: number[]; bytes: boolean; stored: ManagedType; byPointer: boolean }
  /** Memory that `Api` supplies. `element` is text for a buffer of characters. */
  | { kind: 'buffer'; element: Value; capacity: Count | 'query'; written?: Count }
  | { kind: 'callback'; callback: ApiCallback; optional: boolean }
  /** `end` points just past the elements of another argument. */
  | { kind: 'userData' | 'end'; of: number }
  /** What only its back end knows how to pass. */
  | { kind: 'own'; minimum?: Count & { kind: 'count' } }
  | { kind: 'constant'; value: string }

export type Argument = Passing & {
  name: string
  nativeName: string
  type: ManagedType
  lifetime?: Lifetime
  /** The back end has a copy of it made, which outlasts the call. */
  copied?: boolean
}

export type Content =
  /** `count` is for text that has no terminator. A borrowed `SafeHandle` has a `lender`, and is `bound` if it ends with that. */
  | { kind: 'value'; value: Value; count?: Count; free?: Free; lender?: number; bound?: boolean }
  | { kind: 'array'; element: Value; count: Count; free?: Free; freeEach?: Free }
  | { kind: 'buffer'; element: Value; written?: Count }
  /** How many elements of a span were filled. */
  | { kind: 'written'; element: Value; count: Count }

/** Something that the caller gets back. A `message` goes into the exception instead. */
export type Output = Content & { source: Source; message?: boolean }

export interface ApiError {
  name: string
  code: ManagedType
}

export interface MessageCall {
  callee: Callee
  encoding: Encoding
  arguments: ('code' | { source: number; invalid: string; through?: Callee })[]
}

export type LastError = 'errno' | 'GetLastError'

export interface Check {
  success: { oneOf: string[] } | { not: string } | { atLeast: string }
  error: ApiError | LastError | 'HRESULT'
  /** Where the exception's code comes from. A NULL result has none. */
  code: 'result' | 'lastError' | 'none'
  messages: MessageCall[]
}

/** The call that ends a registration. */
export interface Unregister {
  callee: Callee
  arguments: (Source | 'null')[]
}

export interface Steps {
  nativeName: string
  /** What its locals start with, so that no parameter has their names. */
  prefix: string
  /** The native result. It is `void` too where the back end fetches that itself. */
  returns: ManagedType
  arguments: Argument[]
  outputs: Output[]
  check?: Check
  lastError?: LastError
  unregister?: Unregister
  assumed: Assumed[]
}
