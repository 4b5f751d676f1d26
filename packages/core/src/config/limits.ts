export interface Limits {
  /** Seconds. */
  time: number
  /** Megabytes. */
  memory: number
}

export const DEFAULT_LIMITS: Limits = { time: 120, memory: 3072 }
