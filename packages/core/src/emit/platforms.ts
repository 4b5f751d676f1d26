// How both languages spell a choice between targets.
import type { Rid } from '../base/targets.js'
import type { Plan } from '../plan/plan.js'
import type { Writer } from './writer.js'

/** Defined by Bindloom.props. */
export const compileSymbol = (rid: Rid): string => `BINDLOOM_${rid.replace('-', '_').toUpperCase()}`

/** The member of the `Platform` helper: `IsWinX64`. */
export const platformFlag = (rid: Rid): string =>
  `Is${rid.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase())}`

/** A run-time test. `platform` is the helper's name, or empty inside it. */
export function runningOn(platform: string, targets: Rid[]): string {
  return targets.map((rid) => `${platform}${platform ? '.' : ''}${platformFlag(rid)}`).join(' || ')
}

/** Writes each variant under its compile-time condition. The last also serves any other platform. */
export function writeVariants<T extends { targets: Rid[] }>(
  writer: Writer,
  variants: T[],
  write: (variant: T) => void,
): void {
  const [first, ...rest] = variants
  if (!first) return
  if (rest.length === 0) return write(first)
  // F# has no #elif, so the conditions nest.
  writer.line(`#if ${first.targets.map(compileSymbol).join(' || ')}`).tight()
  write(first)
  writer.tight().line('#else').tight()
  writeVariants(writer, rest, write)
  writer.tight().line('#endif')
}

/** Which helpers the bindings use. */
export function helpersUsed(plan: Plan): { bits: boolean; symbols: boolean } {
  return {
    bits: plan.records.some(({ variants }) =>
      variants.some(({ members }) => members.some(({ kind }) => kind === 'bitfield')),
    ),
    symbols: plan.settings.loading === 'dynamic' || plan.globals.length > 0,
  }
}

export const OS_TESTS = { windows: 'Windows', linux: 'Linux', macos: 'OSX' } as const
