// The scalars of a struct, each with an expression that reaches it.
import type { InitialValue, NativeRecord } from '../model/declarations.js'
import { resolve, type NativeType } from '../model/types.js'
import { keyOf, type Collected } from './reader.js'

const MAX_SCALARS = 1024

export const recordsOf =
  ({ declarations }: Collected) =>
  (id: string): NativeRecord | undefined => {
    const found = declarations.get(keyOf('record', id))
    return found?.kind === 'record' ? found : undefined
  }

type Path = InitialValue['path']

export class Scalars {
  /** `union` is the outermost one that holds it. */
  readonly found: { code: string; path: Path; name: string; kind: NativeType['kind']; union?: string }[] = []
  /** The first reason why they are not all there. */
  problem: string | undefined

  constructor(private readonly records: (id: string) => NativeRecord | undefined) {}

  /** `set` says that something may have stored a value in it. Otherwise `T{}` leaves a scalar zero. */
  addRecord(record: NativeRecord | undefined, code: string, path: Path, set: boolean): void {
    const { fields = [], size = 0 } = record?.layout ?? {}
    const { bases = [], methods = [], template, instance } = record?.class ?? {}
    // Neither the standard library's fields nor an instantiation's bases and constructors are read.
    if (!record || (size > 1 && bases.length === 0 && fields[0]?.bitOffset !== 0)) {
      this.problem ??= `the members of '${record?.spelling}' are not known`
      return
    }
    set ||=
      (template ?? instance) !== undefined ||
      methods.some(({ role, source }) => role === 'constructor' && !/=\s*default$/.test(source))
    for (const { id } of bases) this.addRecord(this.records(id), `((const ${id} &)${code})`, path, set)
    fields.forEach((field, index) => {
      const { name, type, initialiser, hidden, bitWidth } = field
      const resolved = resolve(type)
      const before = this.found.length
      const stored = initialiser === 'other' || set
      if (name)
        this.add(type, `${code}.${name}`, [...path, { record: record.id, field: index }], stored, name)
      else if (bitWidth === undefined && resolved.kind === 'record')
        this.addRecord(this.records(resolved.id), code, path, stored)
      if (record.union) for (const scalar of this.found.slice(before)) scalar.union = code
      if (hidden && this.found.length > before) this.problem ??= `'${name}' is not public`
    })
  }

  private add(written: NativeType, code: string, path: Path, set: boolean, name: string): void {
    const type = resolve(written)
    if (type.kind === 'record') return this.addRecord(this.records(type.id), code, path, set)
    if (type.kind === 'array') {
      const before = this.found.length
      for (let index = 0; index < (type.length ?? 0) && !this.problem; index++) {
        this.add(type.of, `${code}[${index}]`, [...path, index], set, name)
        // If the first element is all zero, so are the others.
        if (this.found.length === before) break
      }
    } else if (
      type.kind === 'storage' ||
      type.kind === 'va_list' ||
      (type.kind === 'pointer' && type.reference)
    ) {
      // A null pointer to a member is not all zero.
      if (set || (type.kind === 'storage' && type.spelling.includes('::*')))
        this.problem ??= `.NET cannot express the value of '${name}'`
    } else if (set) {
      this.found.push({ code, path, name, kind: type.kind })
      if (this.found.length > MAX_SCALARS) this.problem ??= `they set more than ${MAX_SCALARS} values`
    }
  }
}
