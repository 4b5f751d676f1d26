// Names within one managed scope. Both languages get the same ones, so a clash in either counts.

/** Replaces what C allows in a name and .NET does not, such as `$`. */
export function toIdentifier(name: string): string {
  if (/^[A-Za-z_]\w*$/.test(name)) return name
  return name.replace(/[^\p{L}\p{Nd}_]|[\u{10000}-\u{10ffff}]/gu, '_').replace(/^(?=\p{Nd}|$)/u, '_')
}

export class NameTable {
  private readonly taken = new Set<string>()
  private readonly reserved: ReadonlySet<string>
  private wantedSet: Set<string> | undefined

  /**
   * @param declared Collects every name that is claimed, across tables.
   * @param wanted Native names still to come, which a name with added underscores must leave free.
   */
  constructor(
    private readonly declared: Set<string>,
    reserved: Iterable<string> = [],
    private readonly wanted: Iterable<string> = [],
  ) {
    // There is a table for every function and struct, so a set is shared and not copied.
    this.reserved = reserved instanceof Set ? reserved : new Set(reserved)
  }

  has(name: string): boolean {
    return this.taken.has(name) || this.reserved.has(name)
  }

  private isFree(name: string, property: boolean): boolean {
    return !this.has(name) && !(property && (this.has(`get_${name}`) || this.has(`set_${name}`)))
  }

  private take(name: string, { property = false, native = true }): string {
    let free = toIdentifier(name)
    const isWanted = () => (free !== name || !native) && (this.wantedSet ??= new Set(this.wanted)).has(free)
    while (!this.isFree(free, property) || isWanted()) free += '_'
    this.taken.add(free)
    if (property) this.taken.add(`get_${free}`).add(`set_${free}`)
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
