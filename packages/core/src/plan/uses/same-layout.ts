// A library may be parsed with other defines than one that it uses, and must still see that one's types alike.
import { fail } from '../../diagnostics/diagnostic.js'
import { usesMessages } from '../../diagnostics/uses.js'
import type { NativeDeclaration, NativeEnum, NativeRecord } from '../../model/declarations.js'
import { resolve, type NativeType } from '../../model/types.js'
import type { Merged } from '../merge.js'
import { qualifiedName } from '../names/native-names.js'
import type { Match } from './match.js'

/** What a type is in memory and in a call. A struct inside another is compared by itself. */
function shapeOf(type: NativeType): string {
  const resolved = resolve(type)
  switch (resolved.kind) {
    case 'bool':
      return 'bool'
    case 'integer':
      return `${resolved.signed ? '' : 'u'}int${resolved.size * 8}`
    case 'float':
      return `float${resolved.size * 8}`
    case 'pointer':
      // A header for both languages may show C a `void *` where C++ has a class.
      return resolve(resolved.to).kind === 'record' ? 'void *' : `${shapeOf(resolved.to)} *`
    case 'array':
      return `${shapeOf(resolved.of)}[${resolved.length ?? ''}]`
    case 'function': {
      const { returns, parameters } = resolved.signature
      return `${shapeOf(returns)} (${parameters.map((each) => shapeOf(each.type)).join(', ')})`
    }
    case 'record':
      return 'struct'
    case 'storage':
      return `${resolved.size} bytes`
    default:
      return resolved.kind
  }
}

/** What must agree, by what a message calls it. */
function factsOf(type: NativeRecord | NativeEnum): Map<string, string> | undefined {
  if (type.kind === 'enum') {
    const size = shapeOf(type.underlying).replace(/^u/, '')
    return new Map([
      ['its type', size],
      ...type.members.map(({ name, value }) => [`'${name}'`, value] as const),
    ])
  }
  if (!type.layout) return undefined
  const { size, align, fields } = type.layout
  const virtuals = (type.class?.methods ?? []).filter(({ virtual }) => virtual)
  return new Map([
    ...fields.map(({ name, type, bitOffset, bitWidth }, index) => {
      const place = bitWidth === undefined ? `byte ${bitOffset / 8}` : `bit ${bitOffset}, ${bitWidth} wide`
      return [name ? `the field '${name}'` : `field ${index + 1}`, `${shapeOf(type)} at ${place}`] as const
    }),
    ['its size', String(size)],
    ['its alignment', String(align)],
    ...virtuals.map(({ id }, index) => [`virtual function ${index + 1}`, `'${id}'`] as const),
  ])
}

function differenceOf(own: NativeDeclaration, offered: NativeRecord | NativeEnum): string | undefined {
  const [here, there] = [own.kind === offered.kind && factsOf(own as typeof offered), factsOf(offered)]
  if (!here || !there) return undefined
  // An enumerator that only one of them has changes nothing for the other.
  const subjects = [...here.keys(), ...there.keys()].filter(
    (subject) => own.kind !== 'enum' || (here.has(subject) && there.has(subject)),
  )
  const subject = subjects.find((each) => here.get(each) !== there.get(each))
  return (
    subject &&
    `${subject} is ${here.get(subject) ?? 'absent'} here, and ${there.get(subject) ?? 'absent'} there`
  )
}

export function requireSameLayout(user: string, own: Merged, { merged, binding, offer }: Match): void {
  // Its users bind neither more nor less of a type that it excludes.
  if (binding.excluded) return
  for (const { rid, value } of own) {
    const offered = merged.find((each) => each.rid === rid)?.value
    const difference = offered && differenceOf(value, offered)
    const name = qualifiedName(value) || value.id
    if (difference)
      fail(usesMessages.otherLayout(user, offer.namespace, name, rid, difference), value.location)
  }
}
