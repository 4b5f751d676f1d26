// What `T{}` holds, for a struct with default member initialisers. The probe makes that value and reads each scalar.
import { cppFunctions } from '../../clang/cpp.js'
import { CursorKind } from '../../clang/kinds.js'
import type { Cursor } from '../../clang/library.js'
import type { InitialValue, NativeField, NativeRecord } from '../../model/declarations.js'
import { resolve, type NativeType } from '../../model/types.js'
import type { Collected, Reader } from '../reader.js'
import { recordsOf, Scalars } from '../scalars.js'
import { numberValue } from '../values.js'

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
      for (const [index, { path, name, kind, union }] of found.entries()) {
        const value = unit.evaluate(clang.argument(declaration, index))
        // Of a constant, only the members of a union that are not in use have no value.
        if (value === undefined && !union) return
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
  const records = recordsOf(collected)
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
