import type { Rid } from '@bindloom/core'

/** Each distinct text with the targets that have it, in order of first appearance. */
export function groupTargets(texts: Iterable<readonly [Rid, string]>): { text: string; targets: Rid[] }[] {
  const groups = new Map<string, Rid[]>()
  for (const [rid, text] of texts) groups.set(text, [...(groups.get(text) ?? []), rid])
  return [...groups].map(([text, targets]) => ({ text, targets }))
}
