import type { SurfaceEntry } from '../plan.js'

export interface ClassPlan {
  surface: SurfaceEntry[]
}
