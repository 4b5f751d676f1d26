import type { NativeModel } from '../../model/declarations.js'
import { mergeModels } from '../merge.js'
import { definitionIn, matchTypes } from './match.js'
import type { Offer } from './offer.js'

/**
 * The used libraries of which the headers only declare a class or an interface, or mention an instantiation. To pass
 * such an object, the planner and the shim need its definition.
 */
export function incompletelySeen(models: NativeModel[], offers: Offer[], hasShim: boolean): Offer[] {
  const declarations = mergeModels(offers.length > 0 ? models : [])
  const found = [...matchTypes(declarations, offers)].flatMap(([key, matches]) => {
    const own = declarations.get(key)?.flatMap(({ value }) => (value.kind === 'record' ? value : [])) ?? []
    return matches.filter(({ merged, binding }) => {
      const offered = definitionIn(merged)
      const instance = offered?.kind === 'record' && offered.class?.instance !== undefined
      const needed = binding.interface ?? (hasShim && own[0]?.class && (binding.class ?? binding.span))
      return needed && !own.some((each) => each.layout && (!instance || each.class?.instance))
    })
  })
  return offers.filter((offer) => found.some((each) => each.offer === offer))
}
