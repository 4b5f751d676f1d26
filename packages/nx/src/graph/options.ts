import * as v from 'valibot'
import type { Command } from '../tasks/task.js'

export interface PluginOptions {
  /** Default: `generate`. */
  generateTargetName?: string
  /** Default: `check`. */
  checkTargetName?: string
  /** Default: `pack`. */
  packTargetName?: string
}

const name = (fallback: Command) => v.optional(v.pipe(v.string(), v.nonEmpty()), fallback)
const schema = v.strictObject({
  generateTargetName: name('generate'),
  checkTargetName: name('check'),
  packTargetName: name('pack'),
})

export function targetNames(options: PluginOptions = {}): Record<Command, string> {
  const { success, output, issues } = v.safeParse(schema, options)
  if (!success) {
    const known = Object.keys(schema.entries).join(', ')
    throw new Error(
      `nx.json: Bindloom cannot use the option '${v.getDotPath(issues[0])}'. It takes a name for each of ${known}.`,
    )
  }
  return { generate: output.generateTargetName, check: output.checkTargetName, pack: output.packTargetName }
}
