// Lines the targets' models up, declaration by declaration.
import { isNonEmpty, type NonEmpty } from '../base/collections.js'
import type { Rid } from '../base/targets.js'
import type { NativeDeclaration, NativeModel } from '../model/declarations.js'

export interface OnTarget<T> {
  rid: Rid
  value: T
}

/** One declaration, as each target that has it sees it. */
export type Merged<D extends NativeDeclaration = NativeDeclaration> = NonEmpty<OnTarget<D>>

export type MergedOf<K extends NativeDeclaration['kind']> = Merged<Extract<NativeDeclaration, { kind: K }>>

export const mergedKey = ({ kind, id }: Pick<NativeDeclaration, 'kind' | 'id'>): string => `${kind} ${id}`

export function isKind<K extends NativeDeclaration['kind']>(
  merged: Merged,
  kind: K,
): merged is Merged & MergedOf<K> {
  return merged[0].value.kind === kind
}

export const ridsOf = (items: { rid: Rid }[]): Rid[] => items.map(({ rid }) => rid)

/** In the first target's order. What only a later target has comes after. */
export function mergeModels(models: NativeModel[]): Map<string, Merged> {
  const merged = new Map<string, Merged>()
  for (const { rid, declarations } of models) {
    for (const value of declarations) {
      const entries = merged.get(mergedKey(value))
      if (entries) entries.push({ rid, value })
      else merged.set(mergedKey(value), [{ rid, value }])
    }
  }
  return merged
}

/** Splits items into few groups that `combine` accepts. It must accept any single item. */
export function partition<T, R>(
  items: NonEmpty<T>,
  combine: (group: NonEmpty<T>) => R | undefined,
): NonEmpty<{ group: NonEmpty<T>; result: R }> {
  const whole = combine(items)
  if (whole !== undefined) return [{ group: items, result: whole }]
  const parts: { group: NonEmpty<T>; result: R }[] = []
  for (const item of items) {
    const joined = parts.some((part) => {
      const result = combine([...part.group, item])
      if (result !== undefined) Object.assign(part, { group: [...part.group, item], result })
      return result !== undefined
    })
    const alone = joined ? undefined : combine([item])
    if (alone !== undefined) parts.push({ group: [item], result: alone })
    else if (!joined) throw new Error('A single target could not be planned')
  }
  if (!isNonEmpty(parts)) throw new Error('Nothing to partition')
  return parts
}
