// The constants that hold library names, so that each name stands once in the output.
import { required } from '../base/collections.js'
import { libraryNames } from '../base/library-files.js'
import { TARGETS, type Rid } from '../base/targets.js'
import type { Context } from './context.js'

const PREFIXES = { windows: 'Windows', linux: 'Linux', macos: 'MacOS' } as const

/** The name of the constant for the library, or the shim's, on a target. */
export function libraryConstant(context: Context, rid: Rid, shim: boolean): string {
  const known = context.libraries.find((each) => each.shim === shim && each.targets.includes(rid))
  if (known) return known.constant
  const { config } = context
  // No name holds a bar, at which the generated loader splits a list.
  const nameOn = (target: Rid) =>
    libraryNames(shim ? required(config.shim, 'shim') : config, TARGETS[target].os).join('|')
  const targets = context.targets.filter((target) => nameOn(target) === nameOn(rid))
  const prefix = targets.length === context.targets.length ? '' : PREFIXES[TARGETS[targets[0] ?? rid].os]
  const constant = `${prefix}${shim ? 'Shim' : ''}Name`
  context.libraries.push({ constant, name: nameOn(rid), shim, targets })
  return constant
}
