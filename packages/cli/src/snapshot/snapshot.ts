// The API snapshot: in memory, and as the committed file.
import { fail, RIDS, type Rid } from '@bindloom/core'
import * as v from 'valibot'
import { groupTargets } from '../native/by-target.js'
import { messages } from '../shell/messages.js'
import { compareText } from '../shell/text.js'

const FORMAT = 'bindloom-api'
const VERSION = 1

export interface LibraryApi {
  targets: Rid[]
  /** `<kind> <name>` to its signature on each target that has it. Overloads have a line each. */
  entries: Map<string, Map<Rid, string>>
}

/** By namespace. */
export type Snapshot = Map<string, LibraryApi>

const isRid = (word: string): word is Rid => RIDS.some((rid) => rid === word)

const envelope = v.object({
  format: v.literal(FORMAT),
  version: v.pipe(v.number(), v.integer(), v.minValue(1)),
})
const targetList = v.pipe(
  v.string(),
  v.check((words) => words.split(' ').every(isRid), 'Invalid runtime identifier'),
)
const body = v.object({
  libraries: v.array(
    v.object({
      namespace: v.string(),
      targets: targetList,
      api: v.record(
        v.pipe(v.string(), v.includes(' ')),
        v.union([v.string(), v.pipe(v.record(targetList, v.string()), v.minEntries(1))]),
      ),
    }),
  ),
})

export function printSnapshot(snapshot: Snapshot): string {
  const libraries = [...snapshot]
    .sort(([a], [b]) => compareText(a, b))
    .map(([namespace, { targets, entries }]) => {
      // By name first, which keeps a type and its members together.
      const order = (key: string) => `${key.slice(key.indexOf(' ') + 1)} ${key}`
      const api = [...entries]
        .sort(([a], [b]) => compareText(order(a), order(b)))
        .map(([key, signatures]) => [key, printSignatures(signatures, targets)])
      return { namespace, targets: targets.join(' '), api: Object.fromEntries(api) }
    })
  return `${JSON.stringify({ format: FORMAT, version: VERSION, libraries }, undefined, 2)}\n`
}

function printSignatures(signatures: Map<Rid, string>, targets: Rid[]): string | Record<string, string> {
  const groups = groupTargets([...signatures].sort(([a], [b]) => RIDS.indexOf(a) - RIDS.indexOf(b)))
  if (groups[0]?.targets.length === targets.length) return groups[0].text
  return Object.fromEntries(groups.map((group) => [group.targets.join(' '), group.text]))
}

export function parseSnapshot(text: string, file: string): Snapshot {
  const conflict = text.split('\n').findIndex((line) => line.startsWith('<<<<<<<'))
  if (conflict >= 0) {
    fail(messages.damagedSnapshot('it has a merge conflict'), { file, line: conflict + 1, column: 1 })
  }
  let json: unknown
  try {
    json = JSON.parse(text)
  } catch (error) {
    fail(messages.damagedSnapshot((error as Error).message.replace(/\s+/g, ' ')), { file })
  }
  if (!v.is(envelope, json))
    fail(messages.damagedSnapshot('it does not state its format and version'), { file })
  if (json.version > VERSION) fail(messages.newerSnapshot(json.version, VERSION), { file })
  const parsed = v.safeParse(body, json)
  if (!parsed.success) {
    const [issue] = parsed.issues
    fail(messages.damagedSnapshot(`${v.getDotPath(issue)}: ${issue.message}`), { file })
  }
  const ridsIn = (words: string) => words.split(' ').filter(isRid)
  return new Map(
    parsed.output.libraries.map(({ namespace, targets, api }) => {
      const entries = Object.entries(api).map(([key, value]) => {
        const groups = Object.entries(typeof value === 'string' ? { [targets]: value } : value)
        const signatures = groups.flatMap(([rids, text]) => ridsIn(rids).map((rid) => [rid, text] as const))
        return [key, new Map(signatures)] as const
      })
      return [namespace, { targets: ridsIn(targets), entries: new Map(entries) }]
    }),
  )
}
