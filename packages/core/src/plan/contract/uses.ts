// How the headers as a whole use each struct, and which names they declare.
import type { NativeFunction, NativeRecord } from '../../model/declarations.js'
import { resolve, type NativeType, type PointerType } from '../../model/types.js'
import { namesOf, type Context } from '../context.js'
import { wordsIn } from '../names/dotnet-names.js'
import { anyOf } from './name-hints.js'

export interface StructUses {
  /** A function or a variable hands out its address. */
  given: boolean
  /** A function hands one out through a parameter. */
  received: boolean
  /** A function hands out a list of pointers to it. */
  listed: boolean
  taken: boolean
  /** How many functions may write to one, and how many of those only set it up. */
  writers: number
  initialisers: number
  /** How many functions take one first, with no number after it that could count it. */
  methods: number
  /** It is passed by value, or lies inside another struct. */
  embedded: boolean
  /** It is passed under a name such as `out`. */
  filled: boolean
  /** The results of the functions that take nothing else. */
  views: NativeType[]
  freed: boolean
  /** It is the first field of another struct, under a name such as `parent`. */
  base: boolean
}

export const BASE_FIELD =
  /^_*(?:parent|base|super|header|hdr|head|common|obj|object)(?:_?(?:instance|class|type|iface))?_*$/i
const SETS_UP = anyOf('init\\d* initiali[sz]e setup defaults?')
const FILLED = anyOf('out output result ret dst dest info')
const FREES = anyOf('free destroy delete unref done')

export function recordId(type: NativeType): string | undefined {
  const resolved = resolve(type)
  if (resolved.kind === 'array') return recordId(resolved.of)
  return resolved.kind === 'record' ? resolved.id : undefined
}

const unused = (): StructUses => ({
  given: false,
  received: false,
  listed: false,
  taken: false,
  writers: 0,
  initialisers: 0,
  methods: 0,
  embedded: false,
  filled: false,
  views: [],
  freed: false,
  base: false,
})

export class Uses {
  private readonly structs = new Map<string | undefined, StructUses>()
  /** In lower case and without separators. */
  private readonly typeNames = new Set<string>()
  private readonly functionNames = new Set<string>()
  /** The typedefs, other than of structs, that some function returns a pointer to. */
  private readonly returned = new Set<string>()

  constructor(context: Context) {
    for (const [{ value }] of context.declarations.values()) {
      if (value.kind === 'function') this.noteFunction(value)
      else if (value.kind === 'record') this.noteRecord(value)
      else if (value.kind === 'global') {
        const pointer = resolve(value.type)
        if (pointer.kind === 'pointer') this.of(pointer.to).given = true
      }
    }
  }

  of(type: NativeType): StructUses {
    const id = recordId(type)
    const uses = this.structs.get(id) ?? unused()
    if (id) this.structs.set(id, uses)
    return uses
  }

  isReturnedByAddress(type: NativeType): boolean {
    return type.kind === 'typedef' && this.returned.has(type.name)
  }

  hasFunction(words: string[]): boolean {
    return this.functionNames.has(words.join(''))
  }

  /** The words of a function's name that follow the name of a struct: `next` in `hb_set_next`. */
  afterType(words: string[]): string[] {
    for (let count = words.length - 1; count > 0; count--)
      if (this.typeNames.has(words.slice(0, count).join(''))) return words.slice(count)
    return words
  }

  private noteRecord(record: NativeRecord): void {
    for (const name of namesOf(record)) this.typeNames.add(wordsIn(name.replace(/_t$/i, '')).join(''))
    record.layout?.fields.forEach(({ name, type }, index) => {
      this.of(type)[index === 0 && !record.union && BASE_FIELD.test(name) ? 'base' : 'embedded'] = true
    })
    for (const method of record.class?.methods ?? []) this.noteFunction(method)
  }

  private noteFunction({ name, signature: { returns, parameters } }: NativeFunction): void {
    const words = wordsIn(name)
    const does = (verbs: RegExp) => words.some((word) => verbs.test(word))
    this.functionNames.add(words.join(''))
    const result = resolve(returns)
    if (result.kind === 'pointer' && !result.constant && result.to.kind === 'typedef')
      this.returned.add(result.to.name)
    for (const [index, each] of [...parameters, { name: '', type: returns }].entries()) {
      const pointers: PointerType[] = []
      let type = resolve(each.type)
      for (; type.kind === 'pointer'; type = resolve(type.to)) pointers.push(type)
      if (type.kind !== 'record') continue
      const [uses, [outer, inner]] = [this.of(type), pointers]
      uses.listed ||= pointers.length > (index === parameters.length ? 1 : 2)
      if (!outer || outer.reference) uses.embedded = true
      else if (index === parameters.length) uses.given = true
      else if (inner && !outer.constant) uses.given = uses.received = true
      else {
        const next = parameters[1] && resolve(parameters[1].type)
        uses.taken = true
        if (index === 0 && !inner && next?.kind !== 'integer') uses.methods++
        if (parameters.length === 1) uses.views.push(returns)
        if (outer.constant) continue
        uses.writers++
        if (index === 0 && does(SETS_UP) && !does(/^(?:get|is|set)$/)) uses.initialisers++
        uses.filled ||= wordsIn(each.name).some((word) => FILLED.test(word))
        uses.freed ||= parameters.length === 1 && does(FREES)
      }
    }
  }
}
