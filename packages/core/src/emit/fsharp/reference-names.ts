// F# reads a parameter that starts with a capital as a pattern, which binds a copy of what a byref leads to.

/** So does a letter that has no case. */
const PATTERN = /^(?!\p{Ll})\p{L}/u

/** Renames those of `parameters` that a member writes through, where F# would have it write to a copy. */
export function referenceNamer<P extends { name: string }>(
  parameters: P[],
  isWritten: (parameter: P, index: number) => boolean,
): <T extends { name: string }>(named: T) => T {
  const names = new Map<string, string>()
  const taken = new Set(parameters.map(({ name }) => name))
  parameters.forEach((parameter, index) => {
    if (!PATTERN.test(parameter.name) || !isWritten(parameter, index)) return
    // A small first letter could hide an operator that the body uses, as `Int` would `int`.
    let free = `_${parameter.name}`
    while (taken.has(free)) free += '_'
    taken.add(free)
    names.set(parameter.name, free)
  })
  return (named) => ({ ...named, name: names.get(named.name) ?? named.name })
}
