// Bounds how deeply types nest. Every later pass, and the .NET compilers and runtime, recurse over them.
import { fail } from '../diagnostics/diagnostic.js'
import { parseMessages } from '../diagnostics/parse.js'
import type { NativeType } from '../model/types.js'
import type { Reader } from './reader.js'

export const MAX_NESTING = 256

const depths = new WeakMap<NativeType, number>()

export function refuseNesting({ current }: Reader): never {
  fail(parseMessages.tooDeep(MAX_NESTING), current?.())
}

function depthOf(reader: Reader, type: NativeType): number {
  if (type.kind === 'record') return reader.collected.recordDepths.get(type.id) ?? 1
  return depths.get(type) ?? 1
}

function deepest(reader: Reader, types: NativeType[]): number {
  const depth = types.reduce((most, type) => Math.max(most, depthOf(reader, type)), 0) + 1
  return depth > MAX_NESTING ? refuseNesting(reader) : depth
}

/** Notes the depth of a type whose parts have been noted. A typedef adds none, nor does a record behind a pointer. */
export function noteDepth(reader: Reader, type: NativeType): void {
  if (type.kind === 'typedef') depths.set(type, depthOf(reader, type.to))
  else if (type.kind === 'pointer' && type.to.kind !== 'record') depths.set(type, deepest(reader, [type.to]))
  else if (type.kind === 'array') depths.set(type, deepest(reader, [type.of]))
  else if (type.kind === 'function') {
    const { returns, parameters } = type.signature
    depths.set(type, deepest(reader, [returns, ...parameters.map((each) => each.type)]))
  }
}

/** `parts` are the types that the record holds by value, and others, which are ignored. */
export function noteRecordDepth(reader: Reader, id: string, parts: NativeType[]): void {
  const held = parts.map(heldType).filter(({ kind }) => kind === 'record')
  reader.collected.recordDepths.set(id, deepest(reader, held))
}

function heldType(type: NativeType): NativeType {
  while (type.kind === 'typedef' || type.kind === 'array') type = type.kind === 'array' ? type.of : type.to
  return type
}
