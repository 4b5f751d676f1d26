import type { Options } from './schema.js'

export type BindloomOptions = Options
