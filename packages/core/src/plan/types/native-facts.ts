// What the native compiler says of a type on one target, whatever it maps to.
import { TARGETS, type Rid } from '../../base/targets.js'
import type { NativeRecord } from '../../model/declarations.js'
import { resolve, type NativeType } from '../../model/types.js'
import type { Context } from '../context.js'

export function nativeSize(context: Context, rid: Rid, type: NativeType): number {
  const resolved = resolve(type)
  switch (resolved.kind) {
    case 'void':
    case 'function':
      return 0
    case 'bool':
      return 1
    case 'pointer':
      return TARGETS[rid].pointerSize
    case 'array':
      return (resolved.length ?? 0) * nativeSize(context, rid, resolved.of)
    case 'record':
      return context.record(rid, resolved.id).layout?.size ?? 0
    case 'enum':
      return nativeSize(context, rid, resolved.underlying)
    default:
      return resolved.size
  }
}

export function nativeAlign(context: Context, rid: Rid, type: NativeType): number {
  const resolved = resolve(type)
  if (resolved.kind === 'array') return nativeAlign(context, rid, resolved.of)
  if (resolved.kind === 'record') return context.record(rid, resolved.id).layout?.align ?? 1
  return 'align' in resolved ? resolved.align : nativeSize(context, rid, resolved) || 1
}

/** Whether memory is all there is to it: in C++, that copying the bytes copies the object. */
export function isPlainData(context: Context, rid: Rid, record: NativeRecord): boolean {
  const info = record.class
  // A type without a name cannot be asked about. What holds it was.
  if (!info || !record.spelling) return true
  if (!info.traits.triviallyCopyable || info.traits.polymorphic) return false
  return info.bases.every(
    (base) => base.offset !== undefined && isPlainData(context, rid, context.record(rid, base.id)),
  )
}
