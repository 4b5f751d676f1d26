// What the headers as a whole suggest about a struct: who makes one, and whether its address matters.
import type { NativeField, NativeFunction, NativeRecord } from '../../model/declarations.js'
import { resolve, type NativeType, type PointerType } from '../../model/types.js'
import type { Context } from '../context.js'
import { wordsIn } from '../names/dotnet-names.js'

/**
 * `given`: only the library makes one, and takes it back by its address, as with `const AVCodec *`.
 * `extended`: the real object is larger, as with `struct sockaddr` and `GObject`.
 * `inPlace`: the caller makes one, and the library keeps state in it from call to call, as with `z_stream`.
 */
export type Role = 'given' | 'extended' | 'inPlace'

interface Uses {
  given: boolean
  taken: boolean
  /** How many functions may write to one. */
  writers: number
  /** It is passed by value, lies inside another struct, or is filled in for the caller. */
  callerMade: boolean
  base: boolean
}

const BASE_FIELD =
  /^_*(?:parent|base|super|header|hdr|head|common|obj|object)(?:_?(?:instance|class|type|iface))?_*$/i
const STATE_FIELD = /state|priv|internal|opaque|impl|ctx|context|self|dummy|reserved|handle|owner/i
const FILLS = /^(?:init|initiali[sz]e|setup|defaults?)$/
const FILLED = /^(?:out|output|result|ret|dst|dest|info)$/

const recordId = (type: NativeType): string | undefined => {
  const resolved = resolve(type)
  return resolved.kind === 'array'
    ? recordId(resolved.of)
    : resolved.kind === 'record'
      ? resolved.id
      : undefined
}

export class Structs {
  private uses: Map<string, Uses> | undefined
  private readonly pointers = new Map<string, Pointer[]>()

  constructor(private readonly context: Context) {}

  recordOf(type: NativeType): NativeRecord | undefined {
    return this.context.find('record', recordId(type) ?? '')?.[0].value
  }

  /** The pointers that a value of the type holds, at any depth. */
  pointersIn(type: NativeType): Pointer[] {
    const record = this.recordOf(type)
    if (!record) return []
    const ofField = (field: NativeField, at = field.type): Pointer[] => {
      const resolved = resolve(at)
      if (resolved.kind === 'array') return ofField(field, resolved.of)
      return resolved.kind === 'pointer' ? [{ field: field.name, ...resolved }] : this.pointersIn(resolved)
    }
    const found =
      this.pointers.get(record.id) ?? (record.layout?.fields ?? []).flatMap((each) => ofField(each))
    this.pointers.set(record.id, found)
    return found
  }

  /** Whether it points to its own kind, as the node of a list does. */
  isLinked(type: NativeType): boolean {
    return this.pointersIn(type).some(({ to }) => recordId(to) === recordId(type))
  }

  isCallerMade(type: NativeType): boolean {
    return this.usesOf(recordId(type) ?? '').callerMade
  }

  roleOf(type: NativeType): Role | undefined {
    const record = this.recordOf(type)
    if (!record?.layout) return undefined
    const { given, taken, writers, callerMade, base } = this.usesOf(record.id)
    const pointers = this.pointersIn(type)
    const last = record.layout.fields.map((field) => resolve(field.type)).at(-1)
    const open =
      last?.kind === 'array' && last.length === 1 && !record.union && record.layout.fields.length > 1
    if ((base && taken && !callerMade) || open || record.name === 'sockaddr') return 'extended'
    const made = callerMade || (pointers.length === 0 && writers > 0)
    if (taken && !made && (given || this.isLinked(type))) return 'given'
    const stateful = pointers.some(
      ({ field, to, constant }) =>
        STATE_FIELD.test(field) || (!constant && ['record', 'function'].includes(resolve(to).kind)),
    )
    return stateful && writers > 1 ? 'inPlace' : undefined
  }

  private usesOf(id: string): Uses {
    if (!this.uses) {
      this.uses = new Map()
      for (const [{ value }] of this.context.declarations.values()) {
        if (value.kind === 'function') this.noteFunction(value)
        else if (value.kind === 'record') this.noteRecord(value)
      }
    }
    const uses = this.uses.get(id) ?? {
      given: false,
      taken: false,
      writers: 0,
      callerMade: false,
      base: false,
    }
    this.uses.set(id, uses)
    return uses
  }

  private noteRecord({ layout, class: info, union }: NativeRecord): void {
    layout?.fields.forEach(({ name, type }, index) => {
      const id = recordId(type)
      if (id) this.usesOf(id)[index === 0 && !union && BASE_FIELD.test(name) ? 'base' : 'callerMade'] = true
    })
    for (const method of info?.methods ?? []) this.noteFunction(method)
  }

  private noteFunction({ name, signature: { returns, parameters } }: NativeFunction): void {
    for (const [index, each] of [...parameters, { name: '', type: returns }].entries()) {
      const pointers: PointerType[] = []
      let type = resolve(each.type)
      for (; type.kind === 'pointer'; type = resolve(type.to)) pointers.push(type)
      if (type.kind !== 'record') continue
      const [uses, [outer, inner]] = [this.usesOf(type.id), pointers]
      if (!outer || outer.reference) uses.callerMade = true
      else if (index === parameters.length || (inner && !outer.constant)) uses.given = true
      else {
        uses.taken = true
        if (outer.constant) continue
        uses.writers++
        uses.callerMade ||=
          wordsIn(each.name).some((word) => FILLED.test(word)) ||
          (index === 0 && wordsIn(name).some((word) => FILLS.test(word)))
      }
    }
  }
}

export type Pointer = PointerType & { field: string }
