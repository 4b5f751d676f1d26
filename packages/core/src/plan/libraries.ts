// The constants that hold library names, so that each name stands once in the output.
import { required } from '../base/collections.js'
import { TARGETS, type Rid } from '../base/targets.js'
import type { Context } from './context.js'

const PREFIXES = { windows: 'Windows', linux: 'Linux', macos: 'MacOS' } as const

/** The name of the constant for the library, or the shim's, on a target. */
export function libraryConstant(context: Context, rid: Rid, shim: boolean): string {
  const known = context.libraries.find((each) => each.shim === shim && each.targets.includes(rid))
  if (known) return known.constant
  const names = shim ? required(context.config.shim, 'shim').library : context.config.library
  const fallbacks = shim ? undefined : context.config.libraryFallbacks
  // No name holds a bar, at which the generated loader splits a list.
  const nameOn = (target: Rid) =>
    [names[TARGETS[target].os], ...(fallbacks?.[TARGETS[target].os] ?? [])].join('|')
  const targets = context.targets.filter((target) => nameOn(target) === nameOn(rid))
  const prefix = targets.length === context.targets.length ? '' : PREFIXES[TARGETS[targets[0] ?? rid].os]
  const constant = `${prefix}${shim ? 'Shim' : ''}Name`
  context.libraries.push({ constant, name: nameOn(rid), shim, targets })
  return constant
}
