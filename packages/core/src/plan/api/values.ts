// How a single value looks in Api: numbers, booleans, addresses, handles, text, and the elements of arrays.
import { resolve, typedefNames, type NativeType } from '../../model/types.js'
import type { ManagedType } from '../plan.js'
import { VA_LIST } from '../types/map-type.js'
import { integerOf, isAddress, primitive, primitiveSize } from '../types/primitives.js'
import type { Encoding, Value } from './api-plan.js'
import { handleOf } from './handles.js'
import type { Scope } from './scope.js'
import { isVoid, pointeeOf, type Slot, type Typed } from './slot.js'

const BOOLEAN = /bool(?:ean)?(?:8|16|32)?(?:_t)?$/i
const SIZE = /^_*(?:s?size_t|rsize_t|ptrdiff_t|S?SIZE_T)$/
const WIDE = /^(?:wchar_t|char16_t|char32_t|WCHAR|OLECHAR)$/
const ENCODINGS = { utf8: 'Utf8', latin1: 'Latin1', ansi: 'Ansi', utf16: 'Utf16', utf32: 'Utf32' } as const

export const BYTE: Value = { kind: 'plain', type: primitive('byte') }

export const isSafeHandle = (value: Value): value is Value & { kind: 'handle' } =>
  value.kind === 'handle' && value.handle.release !== undefined

export const isSize = ({ native }: Typed): boolean => typedefNames(native).some((name) => SIZE.test(name))

/** The size of an integer type that has the same on every target. */
export function fixedSize(type: ManagedType): number | undefined {
  const integer = integerOf(type)
  return integer && !/^[nc]/.test(integer) ? primitiveSize(integer, 'linux-x64') : undefined
}

function characterNames(type: NativeType): string[] {
  const resolved = resolve(type)
  return resolved.kind === 'integer' ? [...typedefNames(type), resolved.name] : []
}

function isWchar(type: NativeType): boolean {
  const resolved = resolve(type)
  if (resolved.kind === 'pointer') return isWchar(resolved.to)
  return resolved.kind === 'array' ? isWchar(resolved.of) : characterNames(type).includes('wchar_t')
}

/** The encoding of the characters that a slot leads to, if they are text. */
export function encodingOf(scope: Scope, slot: Slot, character: Typed): Encoding | undefined {
  const names = characterNames(character.native)
  if (names.length === 0 && !isVoid(character)) return undefined
  const typedefs = typedefNames(character.native)
  const stated = slot.get('text') ?? (typedefs.length > 0 ? scope.notesOf(typedefs).get('text') : undefined)
  // A typedef such as `int8_t` or `byte` of plain `char` is for numbers.
  const plain = names.at(-1) === 'char' && typedefs.every((name) => /char/i.test(name))
  if (!(stated ?? (plain || names.some((name) => WIDE.test(name))))) return undefined
  if (character.type.kind === 'void' && !isVoid(character))
    return slot.variants.every(isWchar) ? 'Wide' : undefined
  const size = fixedSize(character.type)
  if (typeof stated === 'string') {
    const unit = stated === 'utf16' ? 2 : stated === 'utf32' ? 4 : 1
    return isVoid(character) || unit === size
      ? ENCODINGS[stated]
      : slot.misfit('text', `its characters are not ${unit * 8} bits wide`)
  }
  if (isVoid(character) || size === 1) return ENCODINGS[scope.settings.encoding ?? 'utf8']
  return size === 2 ? 'Utf16' : size === 4 ? 'Utf32' : slot.misfit('text', 'its elements are no characters')
}

function isBoolean(scope: Scope, slot: Slot, { native }: Typed): boolean {
  const names = scope.namesOfType(native)
  const stated = slot.get('bool') ?? (names.length > 0 ? scope.notesOf(names).get('bool') : undefined)
  return stated ?? (resolve(native).kind === 'bool' || names.some((name) => BOOLEAN.test(name)))
}

/** Whether a value of the type can live in managed memory and be passed by its address. */
export function isStorable(scope: Scope, type: ManagedType): boolean {
  if (type.kind !== 'record') return type.kind !== 'void' && type.kind !== 'array'
  const record = scope.records.get(type.name)
  return (
    record !== undefined &&
    record.id !== VA_LIST &&
    record.variants.length > 0 &&
    record.variants.every(
      ({ alignment, members }) => !alignment && members.every(({ kind }) => kind !== 'flexible'),
    )
  )
}

/** Anything but a pointer to data that is no handle. Who owns a handle is for the caller to say. */
export function scalarOf(scope: Scope, slot: Slot, typed: Typed): Value | undefined {
  const { type } = typed
  const handle = handleOf(scope, typed)?.handle
  if (handle) return { kind: 'handle', type, handle, nullable: false, owned: false }
  if (isAddress(type)) {
    const pointee = pointeeOf(typed)
    return !pointee || isVoid(pointee) ? { kind: 'address', type } : undefined
  }
  const integer = integerOf(type)
  if (!integer) {
    const list = type.kind === 'record' && scope.records.get(type.name)?.id === VA_LIST
    return list || type.kind === 'void' || type.kind === 'array' ? undefined : { kind: 'plain', type }
  }
  if (isBoolean(scope, slot, typed))
    return { kind: 'bool', type, truth: typedefNames(typed.native).includes('VARIANT_BOOL') ? '-1' : '1' }
  if (type.kind === 'enum') return { kind: 'plain', type }
  if (integer === 'clong' || (integer.startsWith('n') && isSize(typed)))
    return { kind: 'integer', type, as: 'long' }
  return integer === 'culong' ? { kind: 'integer', type, as: 'ulong' } : { kind: 'plain', type }
}

/** An element that managed and native code can share without conversion. */
export function elementOf(scope: Scope, slot: Slot, typed: Typed): Value | undefined {
  if (isVoid(typed)) return BYTE
  const { type } = typed
  const scalar = scalarOf(scope, slot, typed)
  if (scalar?.kind === 'handle') return scalar.handle.release ? undefined : scalar
  if (isAddress(type)) return scalar
  return isStorable(scope, type) ? { kind: 'plain', type } : undefined
}

/** Explains a type that no annotation can lift. */
export function refuseType(scope: Scope, slot: Slot): never {
  let leaf: Typed = slot
  for (let next = pointeeOf(leaf); next; next = pointeeOf(leaf)) leaf = next
  const record = leaf.type.kind === 'record' ? scope.records.get(leaf.type.name) : undefined
  if (record?.id === VA_LIST) slot.staysRaw('is a va_list, which only native code can make')
  if (record && scope.isClass(record))
    slot.staysRaw('is a C++ object or a COM interface, which Api does not pass')
  if (leaf.type.kind === 'void' && !isVoid(leaf))
    slot.staysRaw('points to a type that differs between the targets', `'value', or narrow 'targets'`)
  return slot.staysRaw('has a type with no safe form', `'value' if a constant will do`)
}
