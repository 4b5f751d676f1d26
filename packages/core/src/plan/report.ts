// The summary of a plan that `--report` writes.
import type { Rid } from '../base/targets.js'
import type { Difference } from './plan.js'

export interface Report {
  /** The targets that were generated for. */
  targets: Rid[]
  bound: { name: string; kind: string }[]
  /** `file` is relative to the root where it lies inside it. */
  skipped: { name: string; kind: string; file: string; line: number; code: string; reason: string }[]
  differences: Difference[]
  /** Functions that `Api` leaves out, and the annotation that would lift each. */
  raw: { name: string; reason: string }[]
  /** The symbols that the bindings import. */
  symbols: { name: string; symbol: string; shim: boolean; targets: Rid[] }[]
  /** Targets that share every layout. */
  layoutGroups: Rid[][]
}
