// Enums, fixed-size arrays and delegates.
import type { ArrayType, CallbackType, Plan, PlannedEnum } from '../../plan/plan.js'
import { writeVariants } from '../platforms.js'
import { writeDocs } from '../text.js'
import type { Writer } from '../writer.js'
import {
  access,
  attributesOf,
  CORE,
  identifier,
  integerLiteral,
  INTEROP,
  typeName,
  writeAttributes,
} from './syntax.js'

const COMPILER = 'global.System.Runtime.CompilerServices'

// Derived equality would see only the first element of an inline array, and is slow to compile.
export const STRUCT = `${CORE}.Struct; ${CORE}.NoEquality; ${CORE}.NoComparison`

export function writeEnum(writer: Writer, plan: Plan, planned: PlannedEnum): void {
  writeVariants(writer, planned.variants, ({ underlying, members }) => {
    writeDocs(writer, planned.docs)
    writeAttributes(writer, planned)
    if (planned.flags) writer.line('[<global.System.Flags>]')
    writer.line(`type ${access(plan)}${identifier(planned.name)} =`).indented(() => {
      // F# has no empty enum.
      if (members.length === 0) writer.line(`| Zero = ${integerLiteral('0', underlying)}`)
      for (const member of members) {
        const attributes = attributesOf(member)
        const prefix = attributes.length > 0 ? `[<${attributes.join('; ')}>] ` : ''
        writeDocs(writer, member.docs)
        writer.line(
          `| ${prefix}${identifier(member.name)} = ${integerLiteral(member.value, underlying, planned.flags)}`,
        )
      }
    })
  })
}

export function writeArray(writer: Writer, plan: Plan, { name, of, length }: ArrayType): void {
  const element = typeName(of)
  // A pointer is no generic argument, so those are stored as nativeint, which is what nativeptr compiles to there.
  const pointers = element.startsWith('nativeptr<')
  const first = pointers ? `&${COMPILER}.Unsafe.As<nativeint, ${element}>(&this.element)` : '&this.element'
  writer
    .line(`[<${STRUCT}; ${COMPILER}.InlineArray(${length})>]`)
    .line(`type ${access(plan)}${identifier(name)} =`)
  writer.indented(() => {
    writer.line(`val mutable private element: ${pointers ? 'nativeint' : element}`)
    writer.line(
      `member this.AsSpan() : global.System.Span<${element}> = ${INTEROP}.MemoryMarshal.CreateSpan(${first}, ${length})`,
    )
    writer.line(`member this.Item with get (index: int) : byref<${element}> = &this.AsSpan().Item(index)`)
  })
}

export function writeDelegate(
  writer: Writer,
  { name, convention, parameters, returns }: Omit<CallbackType, 'kind'>,
  modifier: string,
  setLastError = false,
): void {
  const inputs =
    parameters.map((each) => `${identifier(each.name)}: ${typeName(each.type)}`).join(' * ') || 'unit'
  writer.line(
    `[<${INTEROP}.UnmanagedFunctionPointer(${INTEROP}.CallingConvention.${convention}${setLastError ? ', SetLastError = true' : ''})>]`,
  )
  writer.line(`type ${modifier}${identifier(name)} = delegate of ${inputs} -> ${typeName(returns)}`)
}
