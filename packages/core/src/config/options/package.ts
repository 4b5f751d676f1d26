import type * as v from 'valibot'

export const packageEntries = {}

export type PackageOptions = v.InferInput<v.ObjectSchema<typeof packageEntries, undefined>>
