// The Api layer's plan.
import type { Assumed } from '../contract/ledger.js'
import type { ManagedType, Member, SurfaceEntry } from '../raw-plan.js'
import type {
  ApiCallback,
  ApiError,
  ApiHandle,
  Callee,
  Encoding,
  SizeField,
  Steps,
  Value,
} from '../steps/steps.js'

export interface ApiFunction extends Member, Steps {
  /** F#'s name for it, and for the form that returns a `Result`. */
  camelName: string
  tryName?: string
  callee: Callee
}

export type Accessor = Member & { field: string; assumed: Assumed[] } & (
    | { kind: 'fixedText'; encoding: Encoding }
    | { kind: 'value'; value: Value; writable: boolean }
    | {
        kind: 'span'
        pointer: ManagedType
        element: Value
        writable: boolean
        /** True for a flexible array, which lies behind the struct itself. */
        inline: boolean
        /** The method that points the field at managed memory. A flexible array has none. */
        pinName?: string
        count: SizeField & { bytes: boolean }
      }
  )

export interface ApiRecord {
  name: string
  accessors: Accessor[]
}

export interface ApiPlan {
  names: { callbacks: string; fields: string; mock?: { interface: string; native: string } }
  handles: ApiHandle[]
  errors: ApiError[]
  callbacks: ApiCallback[]
  records: ApiRecord[]
  functions: ApiFunction[]
  surface: SurfaceEntry[]
}
