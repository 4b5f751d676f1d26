// What `T{}` holds, for a struct with default member initialisers. The probe makes that value and reads each scalar.
import { cppFunctions } from '../../clang/cpp.js'
import { CursorKind } from '../../clang/kinds.js'
import type { Cursor } from '../../clang/library.js'
import type { InitialValue, NativeField, NativeRecord } from '../../model/declarations.js'
import { resolve, type NativeType } from '../../model/types.js'
import { keyOf, type Collected, type Reader } from '../reader.js'
import { numberValue } from '../values.js'

const MAX_SCALARS = 1024
const ZERO = /^[^={]*(?:= (?:0|nullptr|false|"")|(?:= )?\{0?\})$/
/** Stands for the value until the question has a name. */
const SELF = '@'

/** Telling `zero` apart spares questions, which a large array has too many of and a private field does not answer. */
export function readInitialiser({ clang, unit }: Reader, field: Cursor): NativeField['initialiser'] {
  let printed = unit.printed(field)
  // An instantiation gets its initialisers only when they are used, so its pattern is asked.
  const pattern = cppFunctions(clang).pattern(clang.parent(field))
  if (pattern.data0) {
    const name = clang.spelling(field)
    const own = (each: Cursor) => each.kind === CursorKind.Field && clang.spelling(each) === name
    const written = unit.children(clang.definition(pattern)).find(own)
    if (written && !/ = |\{/.test(printed)) printed = unit.printed(written)
  }
  return ZERO.test(printed) ? 'zero' : / = |\{/.test(printed) ? 'other' : undefined
}

type Path = InitialValue['path']

class Scalars {
  readonly found: { code: string; path: Path; name: string; kind: NativeType['kind']; inUnion?: boolean }[] =
    []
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
      if (record.union) for (const scalar of this.found.slice(before)) scalar.inUnion = true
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

function askValues({ questions }: Collected, record: NativeRecord, { found }: Scalars): void {
  // One function's default arguments hold them all. libclang does not fold a pointer, only the test of one.
  const parameters = found.map(({ code, kind }) =>
    kind === 'float' ? `double = ${code}` : `long long = (long long)${kind === 'pointer' ? '!!' : ''}${code}`,
  )
  questions.push({
    declare: (name) =>
      `struct ${name}_of { static constexpr ${record.spelling} value{}; }; void ${name}(${parameters.join(', ').replaceAll(SELF, `${name}_of::value`)});`,
    answer(declaration, { clang, unit }) {
      const values: InitialValue[] = []
      for (const [index, { path, name, kind, inUnion }] of found.entries()) {
        const value = unit.evaluate(clang.argument(declaration, index))
        // Of a constant, only the members of a union that are not in use have no value.
        if (value === undefined && !inUnion) return
        if (value === undefined || Object.is(value, 0) || value === 0n) continue
        if (kind === 'pointer') {
          record.initial = { problem: `'${name}' is an address` }
          return
        }
        values.push({ path, value: numberValue(value) })
      }
      record.initial = { values }
    },
  })
}

/** Asks about each record that has not been asked about. */
export function askInitialValues(collected: Collected): void {
  const records = (id: string) => {
    const found = collected.declarations.get(keyOf('record', id))
    return found?.kind === 'record' ? found : undefined
  }
  const initialised = new Map<NativeRecord | undefined, boolean>([[undefined, false]])
  const holds = (type: NativeType): boolean => {
    const resolved = resolve(type)
    return resolved.kind === 'array'
      ? holds(resolved.of)
      : resolved.kind === 'record' && has(records(resolved.id))
  }
  const has = (record: NativeRecord | undefined): boolean => {
    const answer =
      initialised.get(record) ??
      Boolean(
        record?.layout?.fields.some(({ initialiser, type }) => initialiser ?? holds(type)) ||
        record?.class?.bases.some(({ id }) => has(records(id))),
      )
    initialised.set(record, answer)
    return answer
  }
  for (const record of collected.declarations.values()) {
    if (record.kind !== 'record' || record.initial || !record.spelling || !has(record)) continue
    if (record.class?.methods.some(({ virtual }) => virtual) || record.class?.instance) continue
    const scalars = new Scalars(records)
    scalars.addRecord(record, SELF, [], false)
    // That stands if the question does not compile.
    record.initial = { problem: scalars.problem ?? 'an initialiser or a constructor is not a constant' }
    if (!scalars.problem) askValues(collected, record, scalars)
  }
}
