import type * as v from 'valibot'

export const classEntries = {}

export type ClassOptions = v.InferInput<v.ObjectSchema<typeof classEntries, undefined>>
