// Constants and enumerators.
import { TARGETS, type PlannedConstant } from '@bindloom/core'
import type { Compiler } from './compiler.js'
import { expectFact, TypeClass, type Inquiry } from './facts.js'

type Ask = Compiler['declared']

async function describeText(ask: Ask, name: string): Promise<string> {
  const [unit, size, isPointer] = await Promise.all([
    ask(`sizeof((${name})[0])`),
    ask(`sizeof(${name})`),
    ask(`__builtin_types_compatible_p(__typeof__(${name}), __typeof__((0, ${name})))`),
  ])
  const length = Number(isPointer ? await ask(`__builtin_strlen((const char *)(${name}))`) : size / unit - 1n)
  const elements = await Promise.all(Array.from({ length }, (_, index) => ask(`(${name})[${index}]`)))
  const units = elements.map((each) => Number(BigInt.asUintN(Number(unit) * 8, each)))
  return `text ${(unit === 1n ? Buffer.from(units) : Buffer.from(String.fromCodePoint(...units))).toString('hex')}`
}

async function describeFloat(ask: Ask, name: string): Promise<string> {
  const [bits, isNan] = await Promise.all([
    ask(`({ union { double d; unsigned long long u; } oracle_v = { ${name} }; oracle_v.u; })`),
    ask(`(${name}) != (${name})`),
  ])
  return `float ${isNan ? 'nan' : bits.toString(16)}`
}

async function describeValue(
  { rid }: Inquiry,
  ask: Ask,
  name: string,
  isText: boolean,
): Promise<string | RegExp> {
  const [kind, size] = await Promise.all([ask(`__builtin_classify_type(${name})`), ask(`sizeof(${name})`)])
  if (kind === TypeClass.real) return describeFloat(ask, name)
  if (kind === TypeClass.pointer && isText) return describeText(ask, name)
  const [bits, negative] = await Promise.all([
    ask(name),
    kind === TypeClass.pointer ? 0n : ask(`(${name}) < 0`),
  ])
  const either = (width: number) =>
    new RegExp(`^(?:${BigInt.asIntN(width, bits)}|${BigInt.asUintN(width, bits)})$`)
  if (kind === TypeClass.pointer) return either(TARGETS[rid].pointerSize * 8)
  // MSVC makes every enumerator an int, where the others make 0x80000000 unsigned. One managed value serves both.
  if (negative && size === 4n && TARGETS[rid].os === 'windows') return either(32)
  return String(negative ? BigInt.asIntN(64, bits) : bits)
}

const isText = ({ type }: PlannedConstant) => type.kind === 'string' || type.kind === 'bytes'

export function askAboutValues(inquiry: Inquiry): void {
  const { subject, rid, compiler, survey } = inquiry
  const { constants, enums, settings } = subject.plan
  const enumerators = new Set(
    survey.declarations.filter(({ kind }) => kind === 'enumerator').map(({ name }) => name),
  )
  const expanded: Ask = (expression) => compiler.value(expression)
  const declared: Ask = (expression) => compiler.declared(expression)

  for (const constant of constants.filter(
    ({ targets, type }) => targets.includes(rid) && type.kind !== 'record',
  )) {
    const request = { kind: 'constant', type: settings.names.native, member: constant.name } as const
    expectFact(inquiry, constant.nativeName, request, () =>
      describeValue(inquiry, expanded, constant.nativeName, isText(constant)),
    )
  }
  for (const planned of enums.filter(({ targets }) => targets.includes(rid))) {
    const members = planned.variants.find(({ targets }) => targets.includes(rid))?.members ?? []
    for (const { name, nativeName } of members) {
      // An enum may also be made of macros.
      const ask = enumerators.has(nativeName) ? declared : expanded
      expectFact(inquiry, nativeName, { kind: 'constant', type: planned.name, member: name }, () =>
        describeValue(inquiry, ask, nativeName, false),
      )
    }
    const model = subject.models.find((each) => each.rid === rid)
    const native = model?.declarations.find(({ kind, id }) => kind === 'enum' && id === planned.id)
    if (native?.kind !== 'enum' || !native.spelling) continue
    expectFact(inquiry, planned.name, { kind: 'size', type: planned.name, member: '' }, async () =>
      String(await declared(`sizeof(${native.spelling})`)),
    )
  }
}
