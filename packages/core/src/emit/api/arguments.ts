// The first half of a wrapper: brings each argument into its native form.
import { required } from '../../base/collections.js'
import type { ApiFunction, Argument, SizeField, Source, Value } from '../../plan/api/api-plan.js'
import type { ManagedType } from '../../plan/plan.js'
import { primitive } from '../../plan/types/primitives.js'
import { stringLiteral } from '../text.js'
import type { Writer } from '../writer.js'
import {
  as,
  carrierOf,
  charset,
  countOf,
  elementSize,
  fromNative,
  INT,
  isShared,
  lengthIn,
  LONG,
  NINT,
  pointerTo,
  storageOf,
  toNative,
  type Operand,
} from './conversions.js'
import type { Dialect, Pin } from './dialect.js'

type Of<K extends Argument['kind']> = Argument & { kind: K }

interface Prepared {
  /** What the native function gets. */
  passed: Operand
  /** The native value behind it, where that is passed by pointer. */
  stored?: Operand
  /** Its number of elements as an `int`, and what they are. */
  length?: { code: string; element: Value }
}

const EXTENTS: Record<string, string | undefined> = { call: 'Call', once: 'Once' }

export const keptName = ({ name }: Argument): string => `${name}_kept`
export const bufferName = ({ name }: Argument): string => `${name}_buffer`

export class Arguments {
  readonly pins: Pin[] = []
  /** Statements that copy a converted `ref` parameter back. */
  readonly writeBacks: (() => void)[] = []
  private readonly prepared = new Map<number, Prepared>()

  constructor(
    private readonly d: Dialect,
    private readonly writer: Writer,
    private readonly planned: ApiFunction,
  ) {
    // Buffers and lengths are worked out from the others.
    const rank = ({ kind }: Argument) => ['buffer', 'length', 'userData'].indexOf(kind)
    const order = [...planned.arguments.entries()].sort(([, a], [, b]) => rank(a) - rank(b))
    for (const [index, argument] of order) this.prepared.set(index, this.prepare(argument))
  }

  get arguments(): string[] {
    return this.planned.arguments.map(({ type }, index) => as(this.d, this.at(index).passed, type))
  }

  operand(source: Source): Operand {
    if (source === 'result') return { code: 'native_result', type: carrierOf(this.planned.callee.returns) }
    const { passed, stored } = this.at(source)
    return stored ?? passed
  }

  /** Sets the lengths again, after a buffer has grown. */
  writeLengths(): void {
    for (const argument of this.planned.arguments)
      if (argument.kind === 'length')
        this.d.assign(this.writer, `${argument.name}_value`, this.lengthOf(argument))
  }

  private at(index: number): Prepared {
    return required(this.prepared.get(index), `argument ${index}`)
  }

  private local(name: string, type: ManagedType, initial: string): Required<Omit<Prepared, 'length'>> {
    this.d.variable(this.writer, name, type, initial)
    return { passed: { code: this.d.addressOf(name), type: pointerTo(type) }, stored: { code: name, type } }
  }

  private pin(argument: Argument, element: ManagedType, target: string): Operand {
    const name = `${argument.name}_pointer`
    this.pins.push({ name, element, target })
    return { code: name, type: pointerTo(element) }
  }

  private pinSpan(argument: Argument, element: ManagedType, span: string): Operand {
    // Unlike pinning the span itself, this keeps an empty one from becoming NULL.
    return this.pin(
      argument,
      element,
      `${this.d.system('Runtime.InteropServices.MemoryMarshal')}.GetReference(${span})`,
    )
  }

  /** Binds a lease or a resource, or a stand-in with the address `absent` if the argument is left out. */
  private hold(
    argument: Argument,
    optional: boolean,
    create: (value: string) => string,
    absent = '0',
  ): Operand {
    const { d } = this
    const leased = argument.kind === 'value' && !argument.lifetime
    const local = leased ? `${argument.name}_lease` : keptName(argument)
    const name = d.identifier(argument.name)
    const standIn = () => `${d.support(leased ? 'Lease' : 'Resource')}.Absent(${d.literal(absent, NINT)})`
    d.using(this.writer, local, optional ? d.unwrap(name, false, create, standIn()) : create(name))
    return { code: `${local}.Address`, type: NINT }
  }

  private fillSize(target: string, type: ManagedType, field: SizeField | undefined): void {
    if (!field) return
    const { d, writer } = this
    const code = `${target}.${d.identifier(field.name)}`
    // Another size is the caller's way to ask for an older version of the struct.
    d.when(writer, `${d.cast(code, field.type, LONG)} ${d.equals} ${d.literal('0', LONG)}`, () =>
      d.assign(writer, code, d.cast(d.sizeOf(type), INT, field.type)),
    )
  }

  private text(argument: Of<'value'>, value: Value & { kind: 'text' }): Prepared {
    const { d, writer } = this
    const [text, encoding] = [d.support('Text'), charset(d, value.encoding)]
    const buffer = d.stackBuffer(writer, `${argument.name}_stack`)
    const encode = (code: string) =>
      `${text}.${argument.counted ? 'EncodeCounted' : 'Encode'}(${code}, ${buffer}, ${encoding}, ${stringLiteral(argument.name)})`
    const lengthOf = (bytes: string) => ({
      code: `${text}.Length(${bytes}.Length, ${encoding})`,
      element: value,
    })
    if (argument.lifetime) {
      const passed = this.hold(
        argument,
        value.nullable,
        (code) => `${d.support('Resource')}.Copy(${encode(code)})`,
      )
      return { passed, length: lengthOf(keptName(argument)) }
    }
    const [name, bytes] = [d.identifier(argument.name), `${argument.name}_bytes`]
    d.bind(writer, bytes, value.nullable ? d.unwrap(name, false, encode, d.emptySpan) : encode(name))
    return { passed: this.pinSpan(argument, primitive('byte'), bytes), length: lengthOf(bytes) }
  }

  private value(argument: Of<'value'>): Prepared {
    const { d } = this
    const { value, sizeField } = argument
    if (value.kind === 'text') return this.text(argument, value)
    if (value.kind === 'handle' && value.handle.release) {
      const method = `${d.support('Lease')}.${argument.lifetime ? 'Hold' : 'Of'}`
      const lease = (code: string) => `${method}(${code}, ${stringLiteral(argument.name)})`
      return { passed: this.hold(argument, value.nullable, lease, value.handle.invalid) }
    }
    const passed = { code: toNative(d, value, d.identifier(argument.name)), type: carrierOf(value.type) }
    if (!sizeField) return { passed }
    const { stored } = this.local(`${argument.name}_copy`, passed.type, passed.code)
    this.fillSize(stored.code, stored.type, sizeField)
    return { passed: stored }
  }

  private reference(argument: Of<'reference'>): Prepared {
    const { d, writer } = this
    const { value, writable, optional, sizeField } = argument
    const name = d.identifier(argument.name)
    if (isShared(value) && (writable || (d.hasReadOnlyReferences && !optional && !sizeField))) {
      this.fillSize(name, value.type, sizeField)
      return { passed: this.pin(argument, storageOf(value), name) }
    }
    const type = carrierOf(value.type)
    const convert = (code: string) => toNative(d, value, code)
    const copy = this.local(
      `${argument.name}_copy`,
      type,
      optional ? d.unwrap(name, true, convert, d.zero(type)) : convert(name),
    )
    this.fillSize(copy.stored.code, type, sizeField)
    if (writable) {
      this.writeBacks.push(() => d.assign(writer, name, fromNative(d, value, copy.stored)))
      return copy
    }
    const pointer = copy.passed
    if (!optional) return { passed: pointer }
    return {
      passed: { code: d.unwrap(name, true, () => as(d, pointer, NINT), d.literal('0', NINT)), type: NINT },
    }
  }

  private span(argument: Of<'span'>): Prepared {
    const { d } = this
    const { element, minimum, lifetime } = argument
    const name = d.identifier(argument.name)
    if (minimum)
      d.perform(
        this.writer,
        `${d.support('Arrays')}.RequireAtLeast(${name}.Length, ${minimum}, ${stringLiteral(argument.name)})`,
      )
    const passed = lifetime
      ? this.hold(argument, false, (code) => `${d.support('Resource')}.Pin(${code})`)
      : this.pinSpan(argument, storageOf(element), name)
    return { passed, length: { code: `${name}.Length`, element } }
  }

  private buffer(argument: Of<'buffer'>): Prepared {
    const { d } = this
    const { element, capacity } = argument
    const name = bufferName(argument)
    const sources = { operand: (source: Source) => this.operand(source), arguments: [] }
    const count = capacity === 'query' ? d.literal('0', LONG) : countOf(d, capacity, element, '', sources)
    d.using(this.writer, name, d.create(d.support('Scratch'), [count, elementSize(d, element)], true))
    return { passed: { code: `${name}.Address`, type: NINT }, length: { code: `${name}.Length`, element } }
  }

  private measure(index: number, bytes: boolean): Operand {
    const { code, element } = required(this.at(index).length, `the length of argument ${index}`)
    return lengthIn(this.d, code, element, bytes)
  }

  private lengthOf({ of: [first = 0], bytes, stored }: Of<'length'>): string {
    const { code, type } = this.measure(first, bytes)
    return this.d.checkedCast(code, type, stored)
  }

  private length(argument: Of<'length'>): Prepared {
    const { d, writer, planned } = this
    const [first = 0, ...others] = argument.of
    for (const other of others) {
      const lengths = [other, first].map((index) => as(d, this.measure(index, argument.bytes), LONG))
      const name = stringLiteral(planned.arguments[other]?.name ?? '')
      d.perform(writer, `${d.support('Arrays')}.RequireSame(${lengths.join(', ')}, ${name})`)
    }
    const local = this.local(`${argument.name}_value`, argument.stored, this.lengthOf(argument))
    return argument.byPointer ? local : { passed: local.stored }
  }

  private prepare(argument: Argument): Prepared {
    const { d } = this
    const quoted = stringLiteral(argument.name)
    switch (argument.kind) {
      case 'value':
        return this.value(argument)
      case 'reference':
        return this.reference(argument)
      case 'span':
        return this.span(argument)
      case 'buffer':
        return this.buffer(argument)
      case 'length':
        return this.length(argument)
      case 'out': {
        const type = carrierOf(argument.stored)
        const local = this.local(
          `${argument.name}_out`,
          type,
          argument.initial ? d.literal(argument.initial, type) : d.zero(type),
        )
        this.fillSize(local.stored.code, type, argument.sizeField)
        return local
      }
      case 'texts': {
        const encode = (code: string) =>
          `${d.support('Resource')}.Texts(${code}, ${charset(d, argument.encoding)}, ${quoted})`
        const length = {
          code: `${keptName(argument)}.Length`,
          element: { kind: 'address', type: NINT } as const,
        }
        return { passed: this.hold(argument, argument.optional, encode), length }
      }
      case 'callback': {
        const extent = `${d.support('Extent')}.${EXTENTS[argument.lifetime?.kind ?? ''] ?? 'Kept'}`
        const binder = `${d.own(d.api.names.callbacks)}.Bind${argument.callback.name}`
        return {
          passed: this.hold(
            argument,
            argument.optional,
            (code) => `${binder}(${code}, ${extent}, ${quoted})`,
          ),
        }
      }
      case 'userData':
        // The callback's own address serves, for a library that tells registrations apart by their context.
        return { passed: this.at(argument.of).passed }
      case 'constant':
        return {
          passed: {
            code: d.literal(argument.value, carrierOf(argument.type)),
            type: carrierOf(argument.type),
          },
        }
    }
  }
}
