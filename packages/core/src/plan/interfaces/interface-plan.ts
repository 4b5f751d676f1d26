import type { SurfaceEntry } from '../plan.js'

export interface InterfacePlan {
  surface: SurfaceEntry[]
}
