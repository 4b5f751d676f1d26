// Finds a used library's types among those that this library's own parse has seen.
import { basename, normalize } from 'node:path'
import { groupBy } from '../../base/collections.js'
import type { NativeDeclaration, NativeEnum, NativeRecord } from '../../model/declarations.js'
import { mergedKey, type Merged } from '../merge.js'
import type { Offer, OfferedType } from './offer.js'

type NativeTag = NativeRecord | NativeEnum

export interface Match extends OfferedType {
  offer: Offer
}

/** Unlike an id, this is the same in C and in C++. */
export const placeOf = ({ name, location: { file, line, column } }: NativeDeclaration): string =>
  `${name} ${basename(file)}:${line}:${column}`

/** C spells a type with its keyword, and C++ without. */
const looseKey = ({ kind, id }: NativeTag): string => `${kind} ${id.replace(/\b(?:struct|union|enum) /g, '')}`

export const definitionIn = (merged: Merged<NativeTag>): NativeTag | undefined =>
  merged.find(({ value }) => value.kind === 'enum' || value.layout)?.value

/** One that is only declared here is whatever has that name. Two libraries may each define their own. */
function isSameType(own: Merged<NativeTag>, { merged, binding }: OfferedType): boolean {
  const [here, there] = [definitionIn(own), definitionIn(merged)]
  // One library excludes it so that another, which names the same header, can bind it.
  if (binding.excluded && own[0].value.inScope && (here ?? !binding.record)) return false
  if (!here || !there) return !here
  const comparable = here.inScope ? normalize : basename
  return comparable(here.location.file) === comparable(there.location.file)
}

/** For each type, what the offers hold of it, in their order. By `mergedKey`. */
export function matchTypes(declarations: Map<string, Merged>, offers: Offer[]): Map<string, Match[]> {
  const all = offers.flatMap((offer) => offer.types.map((type): Match => ({ ...type, offer })))
  const indexes = [mergedKey, looseKey, placeOf].map((keyOf) => {
    const index = groupBy(all, ({ merged }) => keyOf(merged[0].value))
    return (type: NativeTag) => (keyOf !== placeOf || type.name ? (index.get(keyOf(type)) ?? []) : [])
  })
  const matches = new Map<string, Match[]>()
  for (const [key, merged] of all.length > 0 ? declarations : []) {
    const [{ value }] = merged
    if (value.kind !== 'record' && value.kind !== 'enum') continue
    const candidates = indexes
      .flatMap((find) => find(value))
      .filter((each) => isSameType(merged as Merged<NativeTag>, each))
    const found = offers.flatMap((offer) => candidates.find((each) => each.offer === offer) ?? [])
    if (found.length > 0) matches.set(key, found)
  }
  return matches
}
