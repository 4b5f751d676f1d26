import { join, resolve } from 'node:path'
import { fail } from '@bindloom/core'
import type { Arguments } from '../shell/arguments.js'
import { readText, replaceFile } from '../shell/files.js'
import { messages } from '../shell/messages.js'
import { preview } from '../shell/preview.js'
import { runOptions } from '../shell/run-options.js'
import type { Terminal } from '../shell/terminal.js'
import { count, shown } from '../shell/text.js'
import { oneOf } from '../shell/usage.js'
import { changesetFor } from '../snapshot/changeset.js'
import { compareSnapshots, describeChange, IMPACTS, type Change } from '../snapshot/compare.js'
import { parseSnapshot, printSnapshot } from '../snapshot/snapshot.js'
import { snapshotOf } from '../snapshot/surface.js'

const FAILING = { breaking: ['breaking'], additive: ['breaking', 'additive'], never: [] as string[] }
const STYLES = { breaking: 'red', additive: 'green', none: 'dim' } as const

export async function run(input: Arguments, terminal: Terminal): Promise<boolean> {
  const { flags } = input
  const records = flags.update ?? flags.changeset ?? false
  const threshold = flags['fail-on'] ?? (records ? 'never' : 'breaking')
  const failOn = await oneOf('fail-on', threshold, ['breaking', 'additive', 'never'])
  const libraries = await preview(await runOptions(input, terminal), terminal)
  const root = libraries[0]?.config.root ?? process.cwd()
  const file = flags.snapshot === undefined ? join(root, 'bindloom.api.json') : resolve(flags.snapshot)
  const now = snapshotOf(libraries.map(({ inspection }) => inspection))

  const committed = readText(file)
  if (committed === undefined && !records) fail(messages.noSnapshot(), { file })
  const changes = compareSnapshots(committed === undefined ? new Map() : parseSnapshot(committed, file), now)
  const impact = changes[0]?.impact ?? 'none'

  // The changeset goes first: once the snapshot is updated, the changes cannot be found again.
  const changeset = flags.changeset && changes.length > 0 ? changesetFor(root, impact, changes) : undefined
  const snapshot = records && changes.length > 0 ? { file, text: printSnapshot(now) } : undefined
  const written = [changeset, snapshot].flatMap((each) => each ?? [])
  for (const each of written) replaceFile(each.file, each.text)

  const ok = !FAILING[failOn].includes(impact)
  return terminal.result(
    { ok, impact, changes, written: written.map((each) => each.file), diagnostics: [] },
    [
      ...changes.map(
        (each) => `${terminal.paint(STYLES[each.impact], each.impact.padEnd(8))}  ${describeChange(each)}`,
      ),
      summary(changes),
      ...written.map((each) => `Wrote ${shown(each.file)}`),
      ...(ok || records ? [] : ["To accept them, run 'bindloom diff' with --update or --changeset."]),
    ],
  )
}

function summary(changes: Change[]): string {
  if (changes.length === 0) return 'The API matches the snapshot.'
  const tally = IMPACTS.map(
    (impact) => `${changes.filter((each) => each.impact === impact).length} ${impact}`,
  )
  return `${count(changes.length, 'change')}: ${tally.join(', ')}.`
}
