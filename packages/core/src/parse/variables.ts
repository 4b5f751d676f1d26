// Variables: `static const` values become constants, and `extern` ones globals.
import { Linkage, Visibility } from '../clang/kinds.js'
import type { Cursor } from '../clang/library.js'
import type { Position } from '../clang/unit.js'
import type { NativeUnbindable } from '../model/declarations.js'
import { resolve } from '../model/types.js'
import { integerQuestion } from './probe.js'
import { keyOf, type Reader } from './reader.js'
import { readSymbol } from './symbols.js'
import { readDeclaredType, spellType } from './types.js'
import { readValue } from './values.js'

export function readVariable(reader: Reader, cursor: Cursor, position: Position): void {
  const { clang, unit, collected } = reader
  const declared = reader.declared(cursor, 'statement', position)
  const written = clang.typeOf(cursor)
  const type = readDeclaredType(reader, cursor, written, { id: '', field: declared.name })
  const constant = clang.isConst(clang.canonical(written)) !== 0
  const external = clang.linkage(cursor) === Linkage.External
  const unbindable = (why: NativeUnbindable['why'], printed?: string) =>
    reader.add({ ...declared, kind: 'unbindable', what: 'global', why, printed })

  // Nothing outside the header can reach a static variable, so `static const char *name = "x"` is a constant too.
  const fixed = constant || (!external && resolve(type).kind === 'pointer')
  const value = fixed ? readValue(reader, cursor, type) : undefined
  if (value) return reader.add({ ...declared, kind: 'constant', origin: 'variable', type, value })
  if (clang.threadLocal(cursor)) return unbindable('thread-local')

  const printed = reader.cpp || !external ? unit.printed(cursor) : ''
  if (
    external &&
    clang.visibility(cursor) !== Visibility.Hidden &&
    !/\b(?:inline|constexpr)\b/.test(reader.cpp ? reader.sourceOf(position) : '')
  ) {
    const { symbol } = readSymbol(reader, cursor, declared.name)
    return reader.add({
      ...declared,
      kind: 'global',
      type,
      spelling: spellType(reader, written),
      symbol,
      constant,
    })
  }
  unbindable('no-symbol', printed.includes('{') ? printed : undefined)
  if (constant && resolve(type).kind === 'record')
    collected.structs.push({ declared, origin: 'variable', type, code: declared.id, unbindable: declared.id })
  if (!constant || resolve(type).kind !== 'pointer') return
  collected.questions.push(
    integerQuestion(`(__INTPTR_TYPE__)${declared.id}`, (address) => {
      collected.declarations.delete(keyOf('unbindable', declared.id))
      reader.add({
        ...declared,
        kind: 'constant',
        origin: 'variable',
        type,
        value: { kind: 'integer', value: String(address) },
      })
    }),
  )
}
