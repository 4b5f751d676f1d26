import { primitive } from '../../plan/types/primitives.js'
import type {
  Assignment,
  BitSlice,
  DefaultValue,
  Plan,
  PlannedRecord,
  RecordMember,
} from '../../plan/plan.js'
import { DEFAULT_SUMMARY, isLong, memberPath, type StructValue } from '../default-values.js'
import { structLayout } from '../interop-attributes.js'
import { runningOn, writeVariants } from '../platforms.js'
import { writeDocs, writeSpaced } from '../text.js'
import type { Writer } from '../writer.js'
import {
  convert,
  helper,
  identifier,
  INTEROP,
  literal,
  typeIdentifier,
  typeName,
  writeAttributes,
} from './syntax.js'

function writeBitfield(writer: Writer, plan: Plan, member: RecordMember & { kind: 'bitfield' }): void {
  const bits = helper(plan, 'bits')
  const type = typeName(member.type)

  const unit = ({ storage, storageType }: BitSlice) =>
    storageType === 'culong' ? `${storage}.Value` : storage
  const parts = member.slices.map((slice) => {
    const { shift, width, valueShift } = slice
    const part = `${bits}.Get(${unit(slice)}, ${shift}, ${width})`
    return valueShift > 0 ? `(${part} << ${valueShift})` : part
  })
  const raw = member.signed ? `${bits}.SignExtend(${parts.join(' | ')}, ${member.width})` : parts.join(' | ')
  const operand = parts.length > 1 && !member.signed ? `(${raw})` : raw
  const value = member.type.kind === 'bool' ? 'value ? 1UL : 0UL' : 'unchecked((ulong)value)'
  const stores = member.slices.map((slice) => {
    const { storage, storageType, shift, width, valueShift } = slice
    const part = valueShift > 0 ? `${value} >> ${valueShift}` : value
    const stored = `${bits}.Set(${unit(slice)}, ${shift}, ${width}, ${part})`
    return `${storage} = ${convert(stored, primitive('ulong'), primitive(storageType))};`
  })
  writer.block(`public ${type} ${identifier(member.name)}`, () => {
    writer.line(
      `readonly get => ${member.type.kind === 'bool' ? `${operand} != 0` : `unchecked((${type})${operand})`};`,
    )
    if (stores.length === 1) writer.line(`set => ${stores[0]}`)
    else writer.block('set', () => stores.forEach((store) => writer.line(store)))
  })
}

function writeMember(
  writer: Writer,
  plan: Plan,
  self: string,
  member: RecordMember,
  explicit: boolean,
): void {
  const name = identifier(member.name)
  if (member.kind !== 'field') writer.gap()
  writeDocs(writer, member.docs)
  writeAttributes(writer, plan, member)
  if (member.kind === 'field') {
    const offset = explicit ? `[${INTEROP}.FieldOffset(${member.offset})] ` : ''
    writer.line(`${offset}${member.hidden ? 'private' : 'public'} ${typeName(member.type)} ${name};`)
    return
  }
  if (member.kind === 'bitfield') {
    writeBitfield(writer, plan, member)
  } else {
    const pointer = `${typeName(member.element)}*`
    const address = member.offset === 'end' ? 'self + 1' : `(byte*)self + ${member.offset}`
    writer.block(`public readonly ${pointer} ${name}`, () =>
      writer.line(`get { fixed (${self}* self = &this) return (${pointer})(${address}); }`),
    )
  }
  writer.gap()
}

/** A property of type `self`. */
export function writeStructValue(
  writer: Writer,
  plan: Plan,
  self: string,
  name: string,
  { shared, choices }: StructValue,
): void {
  const assign = (assignments: Assignment[]) => {
    for (const { path, type, value } of assignments) {
      const spelt = isLong(type) ? convert(`(${value.value})`, primitive('long'), type) : literal(value, type)
      writer.line(`value${memberPath(path, identifier)} = ${spelt};`)
    }
  }
  writer.block(`public static ${self} ${name}`, () =>
    writer.block('get', () => {
      writer.line(`${self} value = default;`)
      assign(shared)
      choices.forEach(({ targets, assignments }, index) => {
        const test = index < choices.length - 1 ? `if (${runningOn(helper(plan, 'platform'), targets)})` : ''
        writer.block(`${index > 0 ? 'else' : ''} ${test}`.trim(), () => assign(assignments))
      })
      writer.line('return value;')
    }),
  )
}

function writeDefault(writer: Writer, plan: Plan, self: string, initial: DefaultValue): void {
  const { name, shared, choices } = initial
  writeStructValue(writer.gap().line(DEFAULT_SUMMARY), plan, self, name, initial)
  // C# 9 has no parameterless constructor for a struct.
  if (plan.settings.framework === 'netstandard2.0' || shared.length + choices.length === 0) return
  writer.gap().line(`/// <summary>Starts from <see cref="${name}"/>.</summary>`)
  writer.line(`public ${self}() => this = ${name};`)
}

export function writeRecord(writer: Writer, plan: Plan, record: PlannedRecord): void {
  const self = typeIdentifier(record.name)
  const writeHead = () => {
    writeDocs(writer, record.docs)
    writeAttributes(writer, plan, record)
  }
  if (record.variants.length === 0) {
    writeHead()
    writer.line(
      `${plan.settings.visibility} partial struct ${self} { } // Opaque: use it only through a pointer.`,
    )
  }
  writeVariants(writer, record.variants, ({ layout, members, alignment, default: initial }) => {
    writeHead()
    writer
      .line(`[${structLayout(INTEROP, layout)}]`)
      .block(`${plan.settings.visibility} unsafe partial struct ${self}`, () => {
        if (alignment) {
          writer.line(
            '/// <summary>The alignment that native code expects. Allocate it with NativeMemory.AlignedAlloc.</summary>',
          )
          writer.line(`public const int ${alignment.name} = ${alignment.bytes};`).gap()
        }
        for (const member of members) {
          writeSpaced(writer, member, () =>
            writeMember(writer, plan, self, member, layout.kind === 'explicit'),
          )
        }
        if (initial) writeDefault(writer, plan, self, initial)
      })
  })
}
