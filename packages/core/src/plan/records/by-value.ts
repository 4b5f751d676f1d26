// Whether .NET passes a struct as the native compiler does. An equal layout is not enough: small structs
// travel in registers chosen by their members' types, and the compilers disagree about some of the rare cases.
import { TARGETS, type Rid } from '../../base/targets.js'
import type { NativeRecord, RecordLayout } from '../../model/declarations.js'
import { resolve, type NativeType } from '../../model/types.js'
import type { Context } from '../context.js'
import { isPlainData, nativeAlign, nativeSize } from '../types/native-facts.js'

interface Leaf {
  kind: 'integer' | 'float' | 'bits' | 'padding'
  offset: number
  size: number
  /** In an array, after the first element. GCC does not check the alignment of these; clang does. */
  repeated: boolean
}

/** No ABI of ours puts a larger struct in registers: four doubles are the most. */
const REGISTER_BYTES = 32

function problemInside(context: Context, rid: Rid, type: NativeType, seen: Set<string>): string | undefined {
  const resolved = resolve(type)
  if (resolved.kind === 'storage') return `it holds a '${resolved.spelling}'`
  if (resolved.kind === 'array')
    return resolved.length ? problemInside(context, rid, resolved.of, seen) : 'it has a flexible array'
  if (resolved.kind !== 'record' || seen.has(resolved.id)) return undefined
  seen.add(resolved.id)
  const record = context.record(rid, resolved.id)
  if (!isPlainData(context, rid, record)) return 'copying it runs C++ code'
  const { fields = [], align = 1 } = record.layout ?? {}
  const parts = [
    ...basesOf(context, rid, record).map((base) => base.type),
    ...fields.map((field) => field.type),
  ]
  if (parts.length === 0) return 'it is empty or holds an empty struct'
  if (align > 8 || parts.every((part) => nativeAlign(context, rid, part) < align)) return 'it is over-aligned'
  if (record.name && !context.recordPlan(record.id).hasLayout(rid)) return 'it is opaque'
  for (const part of parts) {
    const problem = problemInside(context, rid, part, seen)
    if (problem) return problem
  }
  return undefined
}

/** Those that take up room. */
function basesOf(context: Context, rid: Rid, record: NativeRecord): { type: NativeType; offset: number }[] {
  const hasData = (id: string): boolean => {
    const base = context.record(rid, id)
    return Boolean(base.layout?.fields.length) || basesOf(context, rid, base).length > 0
  }
  return (record.class?.bases ?? [])
    .filter(({ id }) => hasData(id))
    .map(({ id, offset = 0 }) => ({ type: { kind: 'record', id }, offset }))
}

function leavesOf(context: Context, rid: Rid, type: NativeType, offset: number, repeated: boolean): Leaf[] {
  const resolved = resolve(type)
  if (resolved.kind === 'array') {
    const size = nativeSize(context, rid, resolved.of)
    return Array.from({ length: resolved.length ?? 0 }, (_, index) =>
      leavesOf(context, rid, resolved.of, offset + index * size, repeated || index > 0),
    ).flat()
  }
  if (resolved.kind !== 'record') {
    return [
      {
        kind: resolved.kind === 'float' ? 'float' : 'integer',
        offset,
        size: nativeSize(context, rid, type),
        repeated,
      },
    ]
  }
  const record = context.record(rid, resolved.id)
  return [
    ...basesOf(context, rid, record).flatMap((base) =>
      leavesOf(context, rid, base.type, offset + base.offset, repeated),
    ),
    ...(record.layout?.fields ?? []).flatMap((field): Leaf[] => {
      const start = offset + Math.floor(field.bitOffset / 8)
      if (field.bitWidth === undefined) return leavesOf(context, rid, field.type, start, repeated)
      return [
        {
          kind: field.name ? 'bits' : 'padding',
          offset: start,
          size: Math.ceil(((field.bitOffset % 8) + field.bitWidth) / 8),
          repeated,
        },
      ]
    }),
  ]
}

const isRegisterSized = (size: number) => [1, 2, 4, 8].includes(size)

/** Whether the type and each of its members, to any depth, has the size of a register. */
function fitsRegisters(context: Context, rid: Rid, type: NativeType): boolean {
  const resolved = resolve(type)
  if (!isRegisterSized(nativeSize(context, rid, type))) return false
  if (resolved.kind === 'array') return fitsRegisters(context, rid, resolved.of)
  const fields = resolved.kind === 'record' ? (context.record(rid, resolved.id).layout?.fields ?? []) : []
  return fields.every((field) => fitsRegisters(context, rid, field.type))
}

/** Whether a struct somewhere in the type has padding at this offset. */
function hasHoleAt(context: Context, rid: Rid, type: NativeType, offset: number): boolean {
  const resolved = resolve(type)
  if (resolved.kind === 'array')
    return hasHoleAt(context, rid, resolved.of, offset % nativeSize(context, rid, resolved.of))
  if (resolved.kind !== 'record') return false
  const { union, layout } = context.record(rid, resolved.id)
  const covering = (layout?.fields ?? [])
    .map((field) => ({ type: field.type, inside: offset - Math.floor(field.bitOffset / 8) }))
    .filter((each) => each.inside >= 0 && each.inside < nativeSize(context, rid, each.type))
  return (
    (!union && covering.length === 0) ||
    covering.some((each) => hasHoleAt(context, rid, each.type, each.inside))
  )
}

/** Whether the record, or one that it holds, passes the test. */
function holds(
  context: Context,
  rid: Rid,
  type: NativeType,
  test: (layout: RecordLayout) => boolean,
): boolean {
  const resolved = resolve(type)
  if (resolved.kind === 'array') return holds(context, rid, resolved.of, test)
  const layout = resolved.kind === 'record' ? context.record(rid, resolved.id).layout : undefined
  return (
    layout !== undefined &&
    (test(layout) || layout.fields.some((field) => holds(context, rid, field.type, test)))
  )
}

function systemVProblem(
  context: Context,
  rid: Rid,
  record: NativeRecord,
  leaves: Leaf[],
): string | undefined {
  const scalars = leaves.filter(({ kind }) => kind === 'integer' || kind === 'float')
  // All agree that a misaligned member sends the struct to memory.
  if (scalars.some(({ offset, size, repeated }) => !repeated && offset % size !== 0)) return undefined
  if (context.recordPlan(record.id).isMisaligned(rid)) return 'compilers disagree about its packed members'
  const size = record.layout?.size ?? 0
  for (let start = 0; start < size; start += 8) {
    const kinds = leaves
      .filter((leaf) => leaf.offset < start + 8 && leaf.offset + Math.max(leaf.size, 1) > start)
      .map((leaf) => leaf.kind)
    const settled =
      kinds.includes('integer') || kinds.includes('bits') || (kinds.length > 0 && !kinds.includes('padding'))
    // clang types a union's register by one member, and drops what lies in that member's padding.
    const dropped =
      kinds.every((kind) => kind === 'float') &&
      leaves.some((leaf) => leaf.offset <= start + 4 && leaf.offset + leaf.size > start + 4) &&
      hasHoleAt(context, rid, { kind: 'record', id: record.id }, start + 4)
    if (!settled || dropped) return 'compilers disagree about its padding'
  }
  return undefined
}

/** A clause that says what stands in the way, if anything does. */
export function whyNotByValue(
  context: Context,
  rid: Rid,
  record: NativeRecord,
  role: 'argument' | 'result',
): string | undefined {
  if (!record.layout) return 'it is incomplete'
  const type: NativeType = { kind: 'record', id: record.id }
  const problem =
    problemInside(context, rid, type, new Set()) ??
    (context.recordPlan(record.id).hasLayout(rid) ? undefined : 'it is opaque')
  if (problem) return problem

  const { os, architecture } = TARGETS[rid]
  const { size, align } = record.layout
  if (
    os === 'windows' &&
    role === 'result' &&
    record.class &&
    (!record.class.traits.aggregate || record.class.bases.length > 0)
  ) {
    // On x64 and x86, every other size goes through a hidden pointer in C too.
    if (architecture === 'Arm64' || isRegisterSized(size))
      return 'MSVC returns a class with constructors or bases through a hidden pointer'
  }
  if (rid === 'linux-arm' && align < 8 && context.recordPlan(record.id).widestScalar(rid) === 8) {
    return '.NET gives it the alignment of its 8-byte members although it is packed'
  }
  const hasWideBitfield = ({ fields }: RecordLayout) =>
    fields.some((field) => field.bitWidth !== undefined && nativeSize(context, rid, field.type) === 8)
  if (rid === 'linux-arm' && align < 8 && holds(context, rid, type, hasWideBitfield)) {
    return 'compilers disagree about the alignment of its 64-bit bitfields'
  }
  if (
    rid === 'win-x86' &&
    role === 'argument' &&
    align > 4 &&
    holds(context, rid, type, (layout) => layout.alignedByAttribute === true)
  ) {
    return 'it has an alignment attribute, so 32-bit Windows passes it through a hidden pointer'
  }
  if (rid === 'win-x86' && role === 'result' && isRegisterSized(size) && !fitsRegisters(context, rid, type)) {
    return 'one of its members has an odd size, so 32-bit Windows returns it through a hidden pointer'
  }
  if (size > REGISTER_BYTES) return undefined
  const leaves = leavesOf(context, rid, type, 0, false)
  if (architecture === 'X64' && os !== 'windows' && size <= 16)
    return systemVProblem(context, rid, record, leaves)
  const floatsAndPadding =
    leaves.some(({ kind }) => kind === 'padding') &&
    leaves.every(({ kind }) => kind === 'float' || kind === 'padding')
  return architecture.startsWith('Arm') && floatsAndPadding
    ? 'compilers disagree about its padding'
    : undefined
}
