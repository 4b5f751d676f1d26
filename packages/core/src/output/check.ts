// Check mode: each difference between the folder and fresh output is an error.
import { join } from 'node:path'
import { structuredPatch } from 'diff'
import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic.js'
import { staleFile } from '../diagnostics/output.js'
import type { Survey } from './survey.js'

const MOST_LINES = 60
/** The time to diff grows with the square of the number of changed lines. */
const MOST_EDITS = 2000

function firstDifference(before: string, after: string) {
  const [old, fresh] = [before.split('\n'), after.split('\n')]
  const start = Math.max(
    0,
    old.findIndex((line, index) => line !== fresh[index]),
  )
  const take = (lines: string[], sign: string) =>
    lines.slice(start, start + MOST_LINES / 3).map((line) => sign + line)
  return {
    line: start + 1,
    lines: [`@@ line ${start + 1} @@`, ...take(old, '-'), ...take(fresh, '+'), '... and many more'],
  }
}

function describeChange(before: string, after: string): { line: number | undefined; lines: string[] } {
  const patch = structuredPatch('', '', before, after, '', '', { context: 2, maxEditLength: MOST_EDITS })
  if (!patch) return firstDifference(before, after)
  const lines = patch.hunks.flatMap((hunk) => [
    `@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`,
    ...hunk.lines,
  ])
  const rest = lines.length > MOST_LINES ? [`... and ${lines.length - MOST_LINES} more lines`] : []
  return { line: patch.hunks[0]?.oldStart, lines: [...lines.slice(0, MOST_LINES), ...rest] }
}

export function staleDiagnostics(folder: string, survey: Survey): Diagnostic[] {
  const changed = survey.write.map(({ name, text, before }) => {
    const file = join(folder, name)
    if (before === undefined) return diagnostic('error', staleFile('missing'), { file })
    const { line, lines } = describeChange(before, text)
    return diagnostic('error', staleFile('out of date', lines.join('\n')), { file, line })
  })
  const surplus = survey.remove.map((name) =>
    diagnostic('error', staleFile('no longer generated'), { file: join(folder, name) }),
  )
  return [...changed, ...surplus]
}
