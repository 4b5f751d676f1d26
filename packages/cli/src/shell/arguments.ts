import { parseArgs } from 'node:util'
import { FLAGS, type Flag, type FlagName, type Flags } from './flags.js'
import { didYouMean, UsageError } from './usage.js'

export interface Arguments {
  operands: string[]
  flags: Flags
  /** What follows `--`. */
  clangArgs: string[]
}

export async function parseArguments(
  command: string,
  allowed: FlagName[],
  args: string[],
): Promise<Arguments> {
  const known = new Map<string, Flag>(allowed.map((name) => [name, FLAGS[name]]))
  const options = Object.fromEntries(
    [...known].map(([name, { value, short }]) => [
      name,
      { type: value ? ('string' as const) : ('boolean' as const), ...(short && { short }) },
    ]),
  )
  // Node's strict mode would reject the same input, but without naming the nearest flag.
  const { tokens } = parseArgs({ args, options, strict: false, tokens: true })
  const flags: Record<string, string | string[] | true> = {}
  const operands: string[] = []
  for (const token of tokens) {
    if (token.kind === 'option-terminator') {
      if (!known.has('define')) throw new UsageError(`'${command}' takes no clang arguments.`)
      return { operands, flags, clangArgs: args.slice(token.index + 1) }
    }
    if (token.kind === 'positional') {
      operands.push(token.value)
      continue
    }
    const { name, rawName, value } = token
    const flag = known.get(name)
    if (!flag) throw await unknownFlag(command, args[token.index] ?? rawName, allowed)
    const earlier = flags[name]
    if (!flag.value) {
      if (value !== undefined) throw new UsageError(`${rawName} takes no value.`)
      flags[name] = true
    } else if (!value || (!token.inlineValue && value.startsWith('-'))) {
      throw new UsageError(`${rawName} needs a value: ${rawName} ${flag.value}.`)
    } else if (flag.repeats) {
      flags[name] = [...(Array.isArray(earlier) ? earlier : []), value]
    } else if (earlier !== undefined && earlier !== value) {
      throw new UsageError(`${rawName} is given twice, but takes one value.`)
    } else {
      flags[name] = value
    }
  }
  return { operands, flags, clangArgs: [] }
}

async function unknownFlag(command: string, word: string, allowed: FlagName[]): Promise<UsageError> {
  // The value is left out, because it may be a secret.
  const typed = word.replace(/=.*/s, '')
  const names = allowed.map((name) => `--${name}`)
  const forClang = !typed.startsWith('--') && allowed.includes('define')
  const hint = (await didYouMean(typed, names)) || (forClang ? " Arguments for clang go after '--'." : '')
  return new UsageError(`'${command}' has no flag '${typed}'.${hint}`)
}
