// The two sides of a comparison. Both describe a fact in the same words; support/Reporter.cs lists them.
import type { Rid } from '@bindloom/core'
import type { Compiler } from './compiler.js'
import type { Subject } from './subject.js'
import type { Survey } from './survey.js'

export interface Request {
  kind: 'size' | 'field' | 'bitfield' | 'flexible' | 'constant' | 'function' | 'variable' | 'link'
  /** The managed type's full name. */
  type: string
  member: string
}

export interface Fact {
  /** What C calls it. */
  label: string
  request: Request
  /** What the compiler says. A pattern is for where C leaves the managed form open. */
  expected: Promise<string | RegExp>
}

export interface Inquiry {
  subject: Subject
  rid: Rid
  survey: Survey
  compiler: Compiler
  facts: Fact[]
  /** Faults that show without running anything. */
  omissions: string[]
}

export function expectFact(
  { subject, facts }: Inquiry,
  label: string,
  request: Request,
  ask: () => Promise<string | RegExp>,
): void {
  const type = `${subject.plan.settings.namespace}.${request.type}`
  facts.push({ label, request: { ...request, type }, expected: ask().catch((error: Error) => error.message) })
}

/** The results of `__builtin_classify_type`. */
export const TypeClass = { integer: 1n, enum: 3n, bool: 4n, pointer: 5n, real: 8n, struct: 12n, union: 13n }

/** An lvalue of a type. */
export const instanceOf = (type: string): string => `(*(__typeof__(${type}) *)0)`

const sameType = (a: string, b: string) => `__builtin_types_compatible_p(__typeof__(${a}), __typeof__(${b}))`

/** Stands for the shape of a type that .NET lacks, where storage of any kind will do. */
export const ANY_SHAPE = '\\S+'

/** The expression's size, and a pattern for its shape: `int4`, `float8`, `record24`, `3*int2`. */
export async function shapeOf(compiler: Compiler, value: string): Promise<{ size: bigint; shape: string }> {
  // A comma turns an array into a pointer, and leaves any other type alone.
  const flags = `${sameType(value, '__builtin_va_list')} << 1 | !${sameType(value, `(0, ${value})`)}`
  const bits = await compiler.declared(
    `(unsigned long long)sizeof(${value}) << 16 | (__builtin_classify_type(${value}) & 255) << 8 | ${flags}`,
  )
  const [size, kind, isVaList, decays] = [bits >> 16n, (bits >> 8n) & 255n, bits & 2n, bits & 1n]
  const shaped = (shape: string) => ({ size, shape })
  if (isVaList && (decays || kind !== TypeClass.pointer)) return shaped(ANY_SHAPE)
  if (kind === TypeClass.pointer && decays) {
    const element = await shapeOf(compiler, `${value}[0]`)
    return shaped(
      element.shape === ANY_SHAPE || size === 0n ? ANY_SHAPE : `${size / element.size}\\*${element.shape}`,
    )
  }
  if (kind === TypeClass.struct || kind === TypeClass.union) return shaped(`record${size}`)
  if (size > 8n) return shaped(ANY_SHAPE)
  if (kind === TypeClass.real) return shaped(size < 4n ? ANY_SHAPE : `float${size}`)
  return shaped(kind >= TypeClass.integer && kind <= TypeClass.pointer ? `int${size}` : ANY_SHAPE)
}
