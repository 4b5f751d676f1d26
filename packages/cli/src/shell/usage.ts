/** The command line itself is wrong, which is exit status 2. */
export class UsageError extends Error {}

/** ` Did you mean 'x'?` for the nearest candidate, or nothing if none is near. */
export async function didYouMean(word: string, candidates: readonly string[]): Promise<string> {
  const { distance } = await import('fastest-levenshtein')
  const bare = (text: string) => text.toLowerCase().replace(/^-+/, '')
  const typed = bare(word)
  let best = { name: '', cost: Math.max(2, Math.floor(typed.length / 3)) + 1 }
  for (const name of candidates) {
    const abbreviated = typed.length > 2 && bare(name).startsWith(typed)
    const extended = bare(name).length > 2 && typed.startsWith(bare(name))
    const cost = Math.min(distance(typed, bare(name)), abbreviated || extended ? 2 : Infinity)
    if (cost < best.cost) best = { name, cost }
  }
  return best.name ? ` Did you mean '${best.name}'?` : ''
}

export async function oneOf<T extends string>(
  flag: string,
  value: string,
  allowed: readonly T[],
): Promise<T> {
  const found = allowed.find((each) => each === value)
  if (found !== undefined) return found
  const hint = await didYouMean(value, allowed)
  throw new UsageError(`--${flag} cannot be '${value}'.${hint} It takes: ${allowed.join(', ')}.`)
}
