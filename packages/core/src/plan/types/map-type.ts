// One target's native type -> a managed type. Array and callback types get their names later, in `adoptType`.
import { required } from '../../base/collections.js'
import { TARGETS, type Rid } from '../../base/targets.js'
import { reasons, type Reason } from '../../diagnostics/skips.js'
import {
  resolve,
  typedefNames,
  type IntegerType,
  type NativeType,
  type Signature,
} from '../../model/types.js'
import type { Context } from '../context.js'
import { planEnum } from '../enums.js'
import { mergedKey } from '../merge.js'
import type { Convention, IntegerPrimitive, ManagedType } from '../plan.js'
import { whyNotByValue } from '../records/by-value.js'
import { isPlainData, nativeSize } from './native-facts.js'
import { fixedInteger, primitive, VOID, VOID_POINTER } from './primitives.js'

const POINTER_SIZED =
  /^_*(?:s?size_t|rsize_t|ptrdiff_t|u?intptr_t|S?SIZE_T|(?:U?INT|U?LONG|DWORD)_PTR|darwin_s?size_t)$/
const FIXED_WIDTH = /^_*(?:u?_?int(?:_least)?\d+_t|u?intmax_t|[su](?:32|64)|DWORD|U?LONG|HRESULT)$/
const CONVENTIONS = { cdecl: 'Cdecl', stdcall: 'StdCall', thiscall: 'ThisCall' } as const

/** The id of the record that stands for a `va_list` argument. */
export const VA_LIST = '(va_list)'

export const isReason = (value: object): value is Reason => 'cause' in value

export function mapInteger(type: IntegerType, names: string[], rid: Rid): IntegerPrimitive {
  for (const name of [...names, type.name]) {
    if (POINTER_SIZED.test(name) && type.size === TARGETS[rid].pointerSize)
      return type.signed ? 'nint' : 'nuint'
    // Whether these are signed differs by platform and means nothing.
    if (name === 'wchar_t' || name === 'char') return fixedInteger(type.size, false)
    if (FIXED_WIDTH.test(name)) break
    if (name === 'long') return 'clong'
    if (name === 'unsigned long') return 'culong'
  }
  return fixedInteger(type.size, type.signed)
}

export const isPlainChar = (type: NativeType): boolean => {
  const resolved = resolve(type)
  return resolved.kind === 'integer' && resolved.name === 'char'
}

export function recordType(context: Context, id: string): ManagedType {
  return {
    kind: 'record',
    name: required(context.typeNames.get(mergedKey({ kind: 'record', id })), `name of ${id}`),
  }
}

/** Integers that cover `size` bytes, as aligned as .NET can make them. */
export function rawStorage(size: number, align: number): ManagedType {
  const unit = [8, 4, 2].find((each) => each <= align && size % each === 0) ?? 1
  return { kind: 'array', name: '', of: primitive(fixedInteger(unit, false)), length: size / unit }
}

function mapPointee(context: Context, rid: Rid, type: NativeType): ManagedType {
  const resolved = resolve(type)
  if (resolved.kind === 'function') {
    const mapped = mapSignature(context, rid, resolved.signature, true)
    if (isReason(mapped)) return VOID_POINTER
    const parameters = mapped.parameters.map((each, index) => ({
      name: resolved.signature.parameters[index]?.name ?? '',
      type: each,
    }))
    return { kind: 'callback', name: '', convention: mapped.convention, returns: mapped.returns, parameters }
  }
  if (resolved.kind === 'record') return { kind: 'pointer', to: recordType(context, resolved.id) }
  if (resolved.kind === 'va_list' || resolved.kind === 'storage') return VOID_POINTER
  // A pointer to an array of unknown length is the address of its first element.
  if (resolved.kind === 'array' && !resolved.length) return mapPointee(context, rid, resolved.of)
  return { kind: 'pointer', to: mapStored(context, rid, type) ?? VOID }
}

/** The type as it lies in memory. Undefined for one with no managed form of the same size. */
export function mapStored(context: Context, rid: Rid, type: NativeType): ManagedType | undefined {
  const resolved = resolve(type)
  switch (resolved.kind) {
    case 'void':
    case 'function':
      return undefined
    case 'bool':
      return primitive('byte')
    case 'integer':
      return primitive(mapInteger(resolved, typedefNames(type), rid))
    case 'float':
      return primitive(resolved.size === 4 ? 'float' : 'double')
    case 'pointer': {
      const mapped = mapPointee(context, rid, resolved.to)
      return mapped.kind === 'callback'
        ? { ...mapped, name: [...typedefNames(type), ...typedefNames(resolved.to)][0] ?? '' }
        : mapped
    }
    case 'array': {
      const of = resolved.length ? mapStored(context, rid, resolved.of) : undefined
      const array: ManagedType | undefined = of && {
        kind: 'array',
        name: '',
        of,
        length: resolved.length ?? 0,
      }
      return array && nativeSize(context, rid, resolved) < MAX_SIZE ? array : undefined
    }
    case 'record':
      return context.recordPlan(resolved.id).hasLayout(rid) ? recordType(context, resolved.id) : undefined
    case 'enum':
      return planEnum(context, resolved.id)?.typeOn(rid) ?? mapStored(context, rid, resolved.underlying)
    case 'va_list':
      return rawStorage(resolved.size, resolved.align)
    case 'storage': {
      const of = resolved.element && mapStored(context, rid, resolved.element)
      const length = resolved.element ? resolved.size / nativeSize(context, rid, resolved.element) : 0
      // clang's size for an absurdly long vector overflows, and is then no multiple of the element's.
      if (of && Number.isInteger(length) && length > 0) return { kind: 'array', name: '', of, length }
      return resolved.size > 0 ? rawStorage(resolved.size, resolved.align) : undefined
    }
  }
}

/** The runtime loads no struct or inline array of this size. */
export const MAX_SIZE = 2 ** 27 - 16

/** The type as an argument or a result, or why .NET cannot pass it. */
export function mapPassed(
  context: Context,
  rid: Rid,
  type: NativeType,
  role: 'argument' | 'result',
): ManagedType | Reason {
  const resolved = resolve(type)
  if (resolved.kind === 'void') return VOID
  // Every target passes a va_list in one pointer-sized slot: the list itself, or its address.
  if (resolved.kind === 'va_list')
    return role === 'argument' ? recordType(context, VA_LIST) : reasons.storageByValue('va_list')
  if (resolved.kind === 'storage') return reasons.storageByValue(resolved.spelling)
  if (resolved.kind === 'record') {
    const record = context.record(rid, resolved.id)
    if (record.layout && !isPlainData(context, rid, record)) return reasons.objectByValue(record.spelling)
    const why = whyNotByValue(context, rid, record, role)
    if (why) return reasons.recordByValue(record.spelling || 'an unnamed struct', why)
  }
  return mapStored(context, rid, type) ?? reasons.storageByValue('an array')
}

/**
 * Code that clang compiles trusts its caller to have extended a `char` as the platform signs it. On 64-bit
 * Arm Linux the callee extends it, so the other platforms' import serves there too.
 */
function onTheWire(type: NativeType, mapped: ManagedType, rid: Rid): ManagedType {
  const resolved = resolve(type)
  const signed = resolved.kind === 'integer' && resolved.signed
  return isPlainChar(type) && (signed || rid === 'linux-arm64') ? primitive('sbyte') : mapped
}

export interface MappedSignature {
  convention: Convention
  returns: ManagedType
  parameters: ManagedType[]
}

/** `callback` is for a signature that managed code may implement too. */
export function mapSignature(
  context: Context,
  rid: Rid,
  signature: Signature,
  callback = false,
): MappedSignature | Reason {
  if (signature.variadic) return reasons.variadic()
  if (signature.convention === 'other') return reasons.convention()
  const returns = mapPassed(context, rid, signature.returns, 'result')
  if (isReason(returns)) return returns
  const parameters: ManagedType[] = []
  for (const { type } of signature.parameters) {
    const mapped = mapPassed(context, rid, type, 'argument')
    if (isReason(mapped)) return mapped
    parameters.push(onTheWire(type, mapped, rid))
  }
  return {
    convention: CONVENTIONS[signature.convention],
    returns: callback ? onTheWire(signature.returns, returns, rid) : returns,
    parameters,
  }
}
