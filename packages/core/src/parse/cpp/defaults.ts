import { cppFunctions } from '../../clang/cpp.js'
import { CursorKind } from '../../clang/kinds.js'
import type { Cursor } from '../../clang/library.js'
import type { ConstantValue } from '../../model/declarations.js'
import { resolve, type Signature } from '../../model/types.js'
import type { Reader } from '../reader.js'
import { readValue } from '../values.js'

/** The default arguments that are constants. A null pointer is the integer 0. */
export function readDefaults(
  reader: Reader,
  cursor: Cursor,
  { parameters }: Signature,
): (ConstantValue | null)[] {
  return parameters.map(({ type }, index) => {
    const parameter = reader.clang.argument(cursor, index)
    const printed = parameter.kind === CursorKind.Parameter ? reader.unit.printed(parameter) : ''
    if (!printed.includes(' = ')) return null
    const resolved = resolve(type)
    if (resolved.kind === 'pointer' && !resolved.reference && / = (?:nullptr|__null|0L?)$/.test(printed)) {
      return { kind: 'integer', value: '0' }
    }
    return readValue(reader, parameter, type) ?? null
  })
}

/** How many trailing parameters have a default argument, constant or not. */
export function countOptional(reader: Reader, cursor: Cursor, { parameters }: Signature): number {
  const { clang, unit } = reader
  // An instantiation gets its default arguments only when a call needs them, so its pattern is asked.
  const pattern = cppFunctions(clang).pattern(cursor)
  const cursors = pattern.data0
    ? unit.children(pattern).filter(({ kind }) => kind === CursorKind.Parameter)
    : parameters.map((_, index) => clang.argument(cursor, index))
  const lastRequired = cursors.findLastIndex(
    (each) => each.kind !== CursorKind.Parameter || !unit.printed(each).includes(' = '),
  )
  return cursors.length - 1 - lastRequired
}
