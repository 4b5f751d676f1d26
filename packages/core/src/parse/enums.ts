import { CursorKind, TypeKind } from '../clang/kinds.js'
import type { Cursor } from '../clang/library.js'
import type { NativeEnumMember } from '../model/declarations.js'
import { resolve, type NativeType } from '../model/types.js'
import { keyOf, type Reader } from './reader.js'
import { definitionOf, readTag, tagKey } from './tags.js'
import { readType } from './types.js'

const INT: NativeType = { kind: 'integer', name: 'int', size: 4, signed: true }

function valueOf({ clang }: Reader, member: Cursor, type: NativeType): string {
  const resolved = resolve(type)
  const signed = resolved.kind === 'integer' && resolved.signed
  const bits = resolved.kind === 'integer' ? resolved.size * 8 : 8
  const value = BigInt(signed ? clang.enumSigned(member) : clang.enumUnsigned(member))
  return String(signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value))
}

/** An enum with no name is only a list of constants. */
function readEnumerators(reader: Reader, members: Cursor[], underlying: NativeType): void {
  for (const member of members) {
    const declared = reader.declared(member, 'enumerator')
    if (!declared.inScope) continue
    const value = valueOf(reader, member, underlying)
    // C gives an enumerator the type `int` when it fits; C++ gives it the enum's.
    const own = reader.clang.typeOf(member)
    const fitsInt = BigInt.asIntN(32, BigInt(value)) === BigInt(value)
    const resolved = resolve(underlying)
    const plain = own.kind === TypeKind.Int || (resolved.kind === 'integer' && resolved.size === 4)
    const scope = reader.scopeOf(reader.clang.parent(member))
    const id = [...scope, declared.name].join('::')
    const type = plain && fitsInt ? INT : underlying
    reader.add({
      ...declared,
      id,
      scope,
      kind: 'constant',
      origin: 'enumerator',
      type,
      value: { kind: 'integer', value },
    })
  }
}

export function readEnumType(reader: Reader, declaration: Cursor): NativeType {
  const { clang, unit } = reader
  const cursor = definitionOf(reader, declaration) ?? declaration
  const integer = clang.enumInteger(cursor)
  const underlying = integer.kind === TypeKind.Invalid ? INT : readType(reader, integer)
  const key = tagKey(reader, cursor)
  let id = reader.tagIds.get(key)
  if (id === undefined) {
    const { owner, ...tag } = readTag(reader, cursor, key)
    id = tag.name ? tag.id : ''
    reader.tagIds.set(key, id)
    if (!reader.collected.declarations.has(keyOf('enum', id))) {
      const children = unit.children(cursor)
      const enumerators = children.filter((child) => child.kind === CursorKind.EnumConstant)
      const member = (child: Cursor): NativeEnumMember => ({
        name: clang.spelling(child),
        value: valueOf(reader, child, underlying),
        ...reader.remarks(child, 'enumerator'),
      })
      const flags = children.some((child) => child.kind === CursorKind.FlagEnum)
      if (id) reader.add({ ...tag, kind: 'enum', underlying, flags, members: enumerators.map(member) })
      else readEnumerators(reader, enumerators, underlying)
    }
  }
  return id ? { kind: 'enum', id, underlying } : underlying
}
