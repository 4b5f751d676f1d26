// Most edits leave the list of macros alone. So a long-lived process appends the last run's probe to the first
// parse, and needs no second one if the probe turns out to be the same.
import { CursorKind } from '../../clang/kinds.js'
import type { BindingConfig } from '../../config/binding-config.js'
import type { Setup } from './arguments.js'
import type { ParsedUnit } from './parsed-unit.js'

const probes = new Map<string, string>()

const keyOf = ({ out }: BindingConfig, { rid }: Setup) => `${rid} ${out}`

/** Not for C++, where a probe instantiates templates and so changes what the walk would see. */
export function predictProbe(config: BindingConfig, setup: Setup): string | undefined {
  return setup.language === 'c' ? probes.get(keyOf(config, setup)) : undefined
}

export function rememberProbe(config: BindingConfig, setup: Setup, code: string): void {
  probes.set(keyOf(config, setup), code)
}

/**
 * Whether the headers parsed as they would have alone. An unfinished declaration at their end shows as an error
 * on the probe's first line or its last, or swallows the last.
 */
export function isUndisturbed({ unit, cursors }: ParsedUnit, mainFile: string, code: string): boolean {
  const main = unit.file(mainFile)
  const lastLine = code.trimEnd().split('\n').length
  const last = cursors.at(-1)
  const end = last?.kind === CursorKind.Variable ? unit.position(last) : undefined
  const inQuestions = unit.errors().every(({ file, line }) => file === main && line > 1 && line < lastLine)
  return inQuestions && end?.file === main && end.line === lastLine
}
