// Sizes, offsets and bit patterns. The plan gives only the names to ask about.
import type { ManagedType, PlannedRecord, RecordMember } from '@bindloom/core'
import type { Compiler } from './compiler.js'
import { ANY_SHAPE, expectFact, instanceOf, shapeOf, type Inquiry } from './facts.js'
import type { SurveyedField } from './survey.js'

/** No shift or reversal of it equals it, in any width. Reporter.cs has the same. */
const PATTERN = '0xA5C396E17B2D4F19ULL'

/** The bytes of a zeroed record once a bitfield is set. */
async function storedBytes(compiler: Compiler, type: string, field: string, value: string): Promise<Buffer> {
  const size = Number(await compiler.declared(`sizeof(${type})`))
  const words = Array.from({ length: Math.ceil(size / 8) }, (_, word) => {
    // clang folds a read that spans several stores only byte by byte.
    const bytes = Array.from(
      { length: 8 },
      (_, index) => `oracle_u.bytes[${word * 8 + index}] * 1ULL << ${index * 8}`,
    )
    return compiler.declared(
      `({ union { unsigned char bytes[${size + 8}]; ${type} record; } oracle_u = {}; ` +
        `oracle_u.record.${field} = ${value}; ${bytes.join(' | ')}; })`,
    )
  })
  return Buffer.from(BigUint64Array.from(await Promise.all(words)).buffer).subarray(0, size)
}

const listSet = (bytes: Buffer) =>
  [...bytes].flatMap((byte, offset) => (byte === 0 ? [] : `${offset}:${byte.toString(16)}`)).join(',')

async function describeBitfield(
  compiler: Compiler,
  type: string,
  field: string,
  isEnum: boolean,
): Promise<string> {
  const readBack = (value: string, test = '') =>
    compiler.declared(`({ ${type} oracle_s = {}; oracle_s.${field} = ${value}; oracle_s.${field}${test}; })`)
  const [ones, pattern, onesRead, patternRead, negative] = await Promise.all([
    storedBytes(compiler, type, field, '-1').then(listSet),
    storedBytes(compiler, type, field, PATTERN).then(listSet),
    readBack('-1'),
    readBack(PATTERN),
    readBack('-1', ' < 0'),
  ])
  // An enum's own sign differs by target, so what tells is whether the field's top bit fills the rest.
  const show = (bits: bigint) =>
    isEnum ? BigInt.asUintN(32, bits) : negative ? BigInt.asIntN(64, bits) : bits
  return `-1 sets ${ones} reads ${show(onesRead)}, 0 clears ${ones}, pattern sets ${pattern} reads ${show(patternRead)}`
}

function askAboutMember(
  inquiry: Inquiry,
  record: PlannedRecord,
  type: string,
  member: RecordMember,
  surveyed?: SurveyedField,
): void {
  const { compiler, subject } = inquiry
  const field = member.nativeName
  const offset = () => compiler.declared(`__builtin_offsetof(${type}, ${field})`)
  const value = `${instanceOf(type)}.${field}`
  // Some targets' va_list is a plain `char *`, so only its spelling tells it apart.
  const isRaw =
    surveyed?.type.endsWith('va_list') ||
    subject.report.skipped.some(({ name }) => name === `${record.name}.${field}`)
  const request = { kind: member.kind, type: record.name, member: member.name }
  expectFact(inquiry, `${record.name}.${field}`, request, async () => {
    if (member.kind === 'bitfield')
      return describeBitfield(compiler, type, field, member.type.kind === 'enum')
    if (member.kind === 'flexible') {
      const [at, element] = await Promise.all([offset(), shapeOf(compiler, `${value}[0]`)])
      return new RegExp(`^offset ${at} size ${element.size} ${element.shape}$`)
    }
    const [at, { size, shape }] = await Promise.all([offset(), shapeOf(compiler, value)])
    return new RegExp(`^offset ${at} size ${size} ${isRaw ? ANY_SHAPE : shape}$`)
  })
}

/** The record that a type holds or points to, and the subscripts that reach it. */
function recordIn(
  type: ManagedType | { kind: 'bool' },
  path = '',
): { name: string; path: string } | undefined {
  if (type.kind === 'record') return { name: type.name, path }
  if (type.kind === 'array') return recordIn(type.of, `${path}[0]`)
  return type.kind === 'pointer' ? recordIn(type.to, `${path}[0]`) : undefined
}

/** Returns the names of the records that C has no way to name, and that were therefore not checked. */
export function askAboutRecords(inquiry: Inquiry): string[] {
  const { subject, rid, survey, compiler, omissions } = inquiry
  const skipped = new Set(subject.report.skipped.map(({ name }) => name))
  const present = subject.plan.records.filter(
    ({ targets, location }) => targets.includes(rid) && location.file,
  )
  const unspelled = new Map(present.filter(({ spelling }) => !spelling).map((each) => [each.name, each]))

  const ask = (record: PlannedRecord, type: string, fields?: SurveyedField[]) => {
    unspelled.delete(record.name)
    const members = record.variants.find(({ targets }) => targets.includes(rid))?.members
    if (!members) {
      const declared = survey.declarations.some(({ name }) => name === record.nativeName)
      if (fields && declared && !skipped.has(record.name) && !skipped.has(record.nativeName))
        omissions.push(`${record.name} is defined in C, but is opaque without a reason`)
      return
    }
    expectFact(inquiry, record.name, { kind: 'size', type: record.name, member: '' }, async () =>
      String(await compiler.declared(`sizeof(${type})`)),
    )
    for (const { name } of fields ?? []) {
      if (!members.some(({ nativeName }) => nativeName === name) && !skipped.has(`${record.name}.${name}`))
        omissions.push(`field ${record.name}.${name} is neither bound nor skipped`)
    }
    for (const member of members.filter(({ nativeName }) => nativeName)) {
      const surveyed = fields?.find(({ name }) => name === member.nativeName)
      askAboutMember(inquiry, record, type, member, surveyed)
      const inner = member.kind === 'flexible' ? recordIn(member.element, '[0]') : recordIn(member.type)
      const innerRecord = inner && unspelled.get(inner.name)
      if (innerRecord)
        ask(
          innerRecord,
          `__typeof__(${instanceOf(type)}.${member.nativeName}${inner.path})`,
          surveyed?.fields,
        )
    }
  }
  for (const record of present.filter(({ spelling }) => spelling))
    ask(record, record.spelling, survey.fields.get(record.spelling))
  return [...unspelled.keys()]
}
