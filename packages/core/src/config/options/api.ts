import type * as v from 'valibot'

export const apiEntries = {}

export type ApiOptions = v.InferInput<v.ObjectSchema<typeof apiEntries, undefined>>
