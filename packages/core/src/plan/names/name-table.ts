// Names within one managed scope. Both languages get the same ones, so a clash in either counts.

/** Replaces what C allows in a name and .NET does not, such as `$`. */
export function toIdentifier(name: string): string {
  if (/^[A-Za-z_]\w*$/.test(name)) return name
  return name.replace(/[^\p{L}\p{Nd}_]|[\u{10000}-\u{10ffff}]/gu, '_').replace(/^(?=\p{Nd}|$)/u, '_')
}

export class NameTable {
  private readonly taken: Set<string>
  private readonly wanted: Set<string>

  /**
   * @param declared Collects every name that is claimed, across tables.
   * @param wanted Native names still to come, which a name with added underscores must leave free.
   */
  constructor(
    private readonly declared: Set<string>,
    reserved: Iterable<string> = [],
    wanted: Iterable<string> = [],
  ) {
    this.taken = new Set(reserved)
    this.wanted = new Set(wanted)
  }

  has(name: string): boolean {
    return this.taken.has(name)
  }

  private take(name: string, { property = false, native = true }): string {
    const accessors = (each: string) => (property ? [`get_${each}`, `set_${each}`] : [])
    const isTaken = (each: string) =>
      this.taken.has(each) || accessors(each).some((accessor) => this.taken.has(accessor))
    let free = toIdentifier(name)
    while (isTaken(free) || ((free !== name || !native) && this.wanted.has(free))) free += '_'
    for (const each of [free, ...accessors(free)]) this.taken.add(each)
    return free
  }

  /** For a native name. A property also takes the names of its accessors. */
  claim(name: string, property = false): string {
    const free = this.take(name, { property })
    this.declared.add(free)
    return free
  }

  /** For a name of our own making, which gives way to any native one. */
  invent(name: string, property = false): string {
    const free = this.take(name, { property, native: false })
    this.declared.add(free)
    return free
  }

  /** As `invent`, for a helper type that generated code refers to by its full name. */
  inventHelper(name: string): string {
    return this.take(name, { native: false })
  }
}
