import type { SurfaceEntry } from '../plan.js'

export interface ApiPlan {
  surface: SurfaceEntry[]
  /** Functions that stayed raw, and the annotation that would lift each. */
  raw: { name: string; reason: string }[]
}
