// Macros and static variables whose value is a struct. Each stays unbindable unless the probe folds all its scalars.
import type { Declared, InitialValue, NativeConstant } from '../model/declarations.js'
import { resolve, typedefNames, type NativeType } from '../model/types.js'
import { keyOf, type Collected } from './reader.js'
import { recordsOf, Scalars } from './scalars.js'
import { numberValue } from './values.js'

/** Each is a line of the probe, and of the bindings. */
const MOST_SCALARS = 256
/** COM has a form of its own for these. */
const GUID = /^_?(?:GUID|IID|CLSID)$/

export interface StructCandidate {
  declared: Declared
  origin: NativeConstant['origin']
  type: NativeType
  /** An expression for it, and the id under which it is unbindable meanwhile. */
  code: string
  unbindable: string
}

function ask(collected: Collected, { declared, origin, type, code, unbindable }: StructCandidate): void {
  const resolved = resolve(type)
  if (resolved.kind !== 'record' || typedefNames(type).some((name) => GUID.test(name))) return
  const records = recordsOf(collected)
  const scalars = new Scalars(records)
  scalars.addRecord(records(resolved.id), `(${code})`, [], true)
  const { found, problem } = scalars
  if (problem || found.length === 0 || found.length > MOST_SCALARS) return

  const values: (bigint | number | undefined)[] = []
  function conclude(): void {
    const known = found.filter((_, index) => values[index] !== undefined)
    // Of a union, only the member that is in use has a value.
    if (
      !found.every(
        (each) => known.includes(each) || (each.union && known.some(({ union }) => union === each.union)),
      )
    )
      return
    const set = found.flatMap((each, index) => {
      const value = values[index]
      return value === undefined || value === 0n || Object.is(value, 0)
        ? []
        : { ...each, value: numberValue(value) }
    })
    if (set.some(({ kind }) => kind === 'pointer')) return
    const text = set.map((each) => `${each.code.slice(code.length + 2)} = ${each.value.value}`).join(', ')
    const initial = set.map(({ path, value }): InitialValue => ({ path, value }))
    collected.declarations.delete(keyOf('unbindable', unbindable))
    collected.declarations.set(keyOf('constant', declared.id), {
      ...declared,
      kind: 'constant',
      origin,
      type,
      value: { kind: 'struct', value: `{ ${text || 0} }`, scalars: initial },
    })
  }
  for (const { code, kind } of found) {
    const take = (value: bigint | number | undefined) => values.push(value) === found.length && conclude()
    // libclang does not fold a pointer, only the test of one.
    const [scalar, cast] =
      kind === 'float' ? ['double', ''] : ['long long', kind === 'pointer' ? '!!' : '(long long)']
    collected.questions.push({
      declare: (name) => `static const ${scalar} ${name} = ${cast}${code};`,
      answer: (declaration, { unit }) => void take(unit.evaluate(declaration)),
      refuse: () => void take(undefined),
    })
  }
}

/** Their records must have been read. */
export function askStructConstants(collected: Collected): void {
  for (const candidate of collected.structs.splice(0)) ask(collected, candidate)
}
