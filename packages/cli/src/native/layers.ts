import type { Plan, SurfaceEntry } from '@bindloom/core'

/** The public members of the layers above the raw one. */
export function layerEntries({ interfaces, classes, api }: Plan): SurfaceEntry[] {
  return [interfaces, classes, api].flatMap((part) => part?.surface ?? [])
}
