export type NonEmpty<T> = [T, ...T[]]

export function isNonEmpty<T>(items: T[]): items is NonEmpty<T> {
  return items.length > 0
}

/** Groups in order of first appearance. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, NonEmpty<T>> {
  const groups = new Map<K, NonEmpty<T>>()
  for (const item of items) {
    const key = keyOf(item)
    const group = groups.get(key)
    if (group) group.push(item)
    else groups.set(key, [item])
  }
  return groups
}

export function mapAll<T, U>(items: NonEmpty<T>, map: (item: T, index: number) => U): NonEmpty<U> {
  return items.map(map) as NonEmpty<U>
}

export function unique<T>(items: Iterable<T>): T[] {
  return [...new Set(items)]
}

/** For a value whose absence would be a fault of ours, not of the input. */
export function required<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new Error(`Missing ${what}`)
  return value
}
