import type * as v from 'valibot'

export const interfaceEntries = {}

export type InterfaceOptions = v.InferInput<v.ObjectSchema<typeof interfaceEntries, undefined>>
