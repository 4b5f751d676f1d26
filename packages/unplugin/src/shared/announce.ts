// What reaches the terminal.
import { formatResult, type RunResult } from '@bindloom/core'
import colors from 'picocolors'

export interface Log {
  info(text: string): void
  warn(text: string): void
}

export function describe(result: RunResult): ReturnType<typeof formatResult> {
  return formatResult(result, { color: colors.isColorSupported && process.stderr.isTTY, verbose: false })
}

/** Prints a result's summary and warnings, unless they are no news: most rebuilds are for JavaScript alone. */
export function createAnnouncer(): (result: RunResult, log: Log) => void {
  let previous: { result: RunResult; warnings: string } | undefined
  return (result, log) => {
    if (result === previous?.result) return
    const { warnings, info } = describe(result)
    const isNews =
      result.ok !== previous?.result.ok ||
      warnings.join() !== previous.warnings ||
      result.libraries.some(
        (each) => each.ok && [...each.written, ...each.removed, ...(each.native?.built ?? [])].length > 0,
      )
    previous = { result, warnings: warnings.join() }
    if (!isNews) return
    for (const text of warnings) log.warn(text)
    for (const text of info) log.info(text)
  }
}
