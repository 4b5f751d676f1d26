import type { Rid } from '@bindloom/core'
import { groupTargets } from '../native/by-target.js'
import { compareText } from '../shell/text.js'
import type { LibraryApi, Snapshot } from './snapshot.js'

/** Worst first. */
export const IMPACTS = ['breaking', 'additive', 'none'] as const
export type Impact = (typeof IMPACTS)[number]

export interface Change {
  impact: Impact
  change: 'added' | 'removed' | 'changed'
  namespace: string
  kind: string
  name: string
  before?: string
  after?: string
  /** Set when the change touches only some of the targets. */
  targets?: Rid[]
}

/** Kinds of entry that no compiled caller depends on. */
const ADVISORY = new Set(['deprecation', 'flags'])

export function compareSnapshots(before: Snapshot, after: Snapshot): Change[] {
  const changes = keysOf(before, after).flatMap((namespace): Change[] => {
    const [old, now] = [before.get(namespace), after.get(namespace)]
    if (old && now) return compareLibrary(namespace, old, now)
    return [{ ...presence(now !== undefined), namespace, kind: 'namespace', name: namespace }]
  })
  return changes.sort(
    (a, b) =>
      IMPACTS.indexOf(a.impact) - IMPACTS.indexOf(b.impact) ||
      compareText(a.namespace, b.namespace) ||
      compareText(a.name, b.name) ||
      compareText(a.kind, b.kind),
  )
}

function keysOf<K>(a: Map<K, unknown>, b: Map<K, unknown>): K[] {
  return [...new Set([...a.keys(), ...b.keys()])]
}

function presence(added: boolean): Pick<Change, 'impact' | 'change'> {
  return added ? { impact: 'additive', change: 'added' } : { impact: 'breaking', change: 'removed' }
}

function compareLibrary(namespace: string, old: LibraryApi, now: LibraryApi): Change[] {
  const shared = now.targets.filter((rid) => old.targets.includes(rid))
  const changes = [...old.targets, ...now.targets]
    .filter((rid) => !shared.includes(rid))
    .map((rid): Change => ({ ...presence(now.targets.includes(rid)), namespace, kind: 'target', name: rid }))

  for (const key of keysOf(old.entries, now.entries)) {
    const [kind, name] = [key.slice(0, key.indexOf(' ')), key.slice(key.indexOf(' ') + 1)]
    const differences = shared.flatMap((rid) =>
      differingOverloads(old.entries.get(key)?.get(rid), now.entries.get(key)?.get(rid)).map(
        (pair) => [rid, JSON.stringify(pair)] as const,
      ),
    )
    for (const { text, targets } of groupTargets(differences)) {
      const { before, after } = JSON.parse(text) as Pair
      const both = before !== undefined && after !== undefined
      changes.push({
        ...(both ? { impact: 'breaking', change: 'changed' } : presence(after !== undefined)),
        ...(ADVISORY.has(kind) && { impact: 'none' }),
        ...{ namespace, kind, name, before, after },
        ...(targets.length < shared.length && { targets }),
      })
    }
  }
  return changes
}

type Pair = Pick<Change, 'before' | 'after'>

function differingOverloads(before: string | undefined, after: string | undefined): Pair[] {
  const [old, now] = [before?.split('\n') ?? [], after?.split('\n') ?? []]
  const gone = old.filter((each) => !now.includes(each))
  const come = now.filter((each) => !old.includes(each))
  if (gone.length === 1 && come.length === 1) return [{ before: gone[0], after: come[0] }]
  return [...gone.map((each) => ({ before: each })), ...come.map((each) => ({ after: each }))]
}

/** A snapshot has `(int, int) (int)` for what reads better as `(int, int) -> int`. */
function withArrow(signature: string): string {
  let depth = 0
  const end =
    signature.split('').findIndex((char) => (depth += Number(char === '(') - Number(char === ')')) === 0) + 1
  const results = signature.slice(end).replace(/^ \(([^,()]*)\)/, (_, only: string) => ` ${only || 'void'}`)
  return `${signature.slice(0, end)} ->${results}`
}

/** One line. `quote` marks the parts that come from a header. */
export function describeChange(change: Change, quote = (text: string) => text): string {
  const { kind, namespace, name, before, after, targets } = change
  const subject = quote(kind === 'namespace' || kind === 'target' ? name : `${namespace}.${name}`)
  const isCall = kind === 'delegate' || (kind === 'method' && name.startsWith('Api.'))
  const [was, now] = [before, after].map((each) => each && quote(isCall ? withArrow(each) : each))
  const detail = was && now ? `was ${was}, now ${now}` : (was ?? now ?? '')
  return `${change.change} ${kind} ${subject}${detail && `: ${detail}`}${targets ? ` (${targets.join(', ')})` : ''}`
}
