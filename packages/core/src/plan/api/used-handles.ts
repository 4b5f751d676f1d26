// A type that a used library has a handle for keeps that handle.
import { fail } from '../../diagnostics/diagnostic.js'
import { usesMessages } from '../../diagnostics/uses.js'
import { listOf, type ApiScope, type Identity } from './scope.js'

const OF_HANDLES = ['release', 'inPlace', 'invalid', 'handle', 'name'] as const

/** False if this library has to decide for itself. */
export function keepsUsedHandle(scope: ApiScope, { key, names }: Identity): boolean {
  const { context, annotations } = scope.library
  const offer = context.used.offers.findLast(({ handles }) => handles.get(key))
  if (!offer) return false
  const notes = annotations.root.member(names, `the type '${names[0]}'`)
  // The used library only passes these objects on, and it is this one that ends them.
  const own = listOf(notes.peek('release')).some((name) =>
    scope.natives.all.some(({ planned }) => planned.nativeName === name),
  )
  if (own) return false
  const stated = OF_HANDLES.find((property) => notes.exact().peek(property) !== undefined)
  if (stated)
    fail(usesMessages.notItsHandle(context.config.namespace, offer.namespace, names[0] ?? '', stated))
  if (offer.handles.get(key)?.handle.safe) context.used.requireRuntimeOf(offer)
  return true
}
