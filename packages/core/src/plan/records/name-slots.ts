import type { Context } from '../context.js'
import { simpleName } from '../names/full-names.js'
import type { NameTable } from '../names/name-table.js'
import { RESERVED_FIELDS } from '../names/reserved.js'
import type { Slot } from './record-plan.js'

/** The managed name of each slot, and the table that the record's other members take theirs from. */
export function nameSlots(
  context: Context,
  recordName: string,
  slots: Slot[],
): { table: NameTable; names: string[] } {
  // C# lets no member have its type's name.
  const table = context.scope(
    [simpleName(recordName), ...RESERVED_FIELDS],
    slots.map((slot) => slot.field?.name ?? ''),
  )
  let units = 0
  const names = slots.map(({ field, kind }) =>
    field ? table.claim(field.name, kind !== 'field') : table.invent(`_bits${units++}`),
  )
  return { table, names }
}
