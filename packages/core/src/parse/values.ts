// The constant value of an initialiser.
import { CursorKind } from '../clang/kinds.js'
import type { Cursor } from '../clang/library.js'
import type { ConstantValue } from '../model/declarations.js'
import { resolve, type NativeType } from '../model/types.js'
import type { Reader } from './reader.js'

const TRANSPARENT = new Set<number>([CursorKind.UnexposedExpr, CursorKind.Paren, CursorKind.CStyleCast])
const ESCAPES: Record<string, number | undefined> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 }

export const isExpression = ({ kind }: Cursor): boolean =>
  kind >= CursorKind.UnexposedExpr && kind <= CursorKind.LastExpr

/** A declaration's initialiser, without the parentheses and casts around it. */
export function bareInitialiser({ unit }: Reader, declaration: Cursor): Cursor | undefined {
  let cursor = unit.children(declaration).findLast(isExpression)
  while (cursor && TRANSPARENT.has(cursor.kind)) cursor = unit.children(cursor).findLast(isExpression)
  return cursor
}

/** Reads back a literal as clang prints it. Its evaluator would stop at the first NUL, and has no wide strings. */
function decodeLiteral(printed: string): ConstantValue | undefined {
  const [, prefix, body = ''] = /^(\w*)"(.*)"$/s.exec(printed) ?? []
  if (prefix === undefined) return undefined
  const units: number[] = []
  for (const [token, digits, octal, letter] of body.matchAll(
    /\\(?:(x[\dA-Fa-f]+|u[\dA-Fa-f]{4}|U[\dA-Fa-f]{8})|([0-7]{1,3})|(.))|""|./gs,
  )) {
    if (digits) units.push(parseInt(digits.slice(1), 16))
    else if (octal) units.push(parseInt(octal, 8))
    else if (letter) units.push(ESCAPES[letter] ?? letter.charCodeAt(0))
    else if (token !== '""') units.push(token.charCodeAt(0))
  }
  if (prefix !== '' && prefix !== 'u8') {
    if (units.some((unit) => unit > 0x10ffff)) return undefined
    return { kind: 'string', value: units.map((unit) => String.fromCodePoint(unit)).join('') }
  }
  const bytes = Buffer.from(units)
  const value = bytes.toString()
  return Buffer.from(value).equals(bytes) ? { kind: 'string', value } : { kind: 'bytes', value: units }
}

/** Numbers and strings. A pointer's address takes a cast to an integer, and so a question of its own. */
export function readValue(reader: Reader, declaration: Cursor, type: NativeType): ConstantValue | undefined {
  const { kind } = resolve(type)
  if (kind === 'pointer' || kind === 'array') {
    const initialiser = bareInitialiser(reader, declaration)
    return initialiser?.kind === CursorKind.StringLiteral
      ? decodeLiteral(reader.clang.spelling(initialiser))
      : undefined
  }
  // libclang cuts wider values to 64 bits.
  if (kind === 'storage' || kind === 'record') return undefined
  const value = reader.unit.evaluate(declaration)
  return value === undefined ? undefined : numberValue(value)
}

export function numberValue(value: bigint | number): ConstantValue & { kind: 'integer' | 'float' } {
  return {
    kind: typeof value === 'bigint' ? 'integer' : 'float',
    value: Object.is(value, -0) ? '-0' : String(value),
  }
}
