// Reading the options' JSON Schema as a reference: each option's type, description and nested options.
import type { JsonSchema } from '@valibot/to-json-schema'

export interface OptionRow {
  name: string
  type: string
  description: string
}

const schemasIn = (...values: unknown[]) =>
  values.flat().filter((value): value is JsonSchema => typeof value === 'object' && value !== null)

/** As TypeScript would spell it, with `object` for a type whose members get rows of their own. */
export function typeOf(schema: JsonSchema): string {
  const choices = schemasIn(schema.anyOf, schema.oneOf)
  if (choices.length > 0) return [...new Set(choices.map(typeOf))].join(' | ')
  const literals = schema.enum ?? (schema.const === undefined ? undefined : [schema.const])
  if (literals)
    return literals.map((each) => (typeof each === 'string' ? `'${each}'` : String(each))).join(' | ')
  const [item] = schemasIn(schema.items)
  if (item) return typeOf(item).includes(' | ') ? `(${typeOf(item)})[]` : `${typeOf(item)}[]`
  const [value] = schemasIn(schema.additionalProperties)
  if (value) return `Record<string, ${typeOf(value)}>`
  return schema.type === 'integer' ? 'number' : String(schema.type ?? 'unknown')
}

function nestedRows(name: string, schema: JsonSchema): OptionRow[] {
  return [
    ...Object.entries(schema.properties ?? {}).flatMap(([key, member]) =>
      schemasIn(member).flatMap((each) => rowsOf(`${name}.${key}`, each)),
    ),
    ...schemasIn(schema.anyOf, schema.oneOf).flatMap((each) => nestedRows(name, each)),
    ...schemasIn(schema.items).flatMap((each) => nestedRows(`${name}[]`, each)),
    ...schemasIn(schema.additionalProperties).flatMap((each) => nestedRows(`${name}.*`, each)),
  ]
}

/** The option's own row, then one for each described option inside it. */
export function rowsOf(name: string, schema: JsonSchema): OptionRow[] {
  const { description } = schema
  // A value or a list of the same values would spell a long union twice.
  const type = typeOf(schema).replace(/^(.+) \| \(\1\)\[\]$/, '$1, or an array')
  return [...(description ? [{ name, type, description }] : []), ...nestedRows(name, schema)]
}
