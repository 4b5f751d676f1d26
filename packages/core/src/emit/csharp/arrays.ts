// Fixed-size arrays, as structs that can be indexed.
import type { ArrayType, Plan } from '../../plan/plan.js'
import { isAddress } from '../../plan/types/primitives.js'
import type { Writer } from '../writer.js'
import { typeIdentifier, typeName } from './syntax.js'

const INLINE_ARRAY = 'global::System.Runtime.CompilerServices.InlineArray'
const FIELDS_PER_STRUCT = 16

/** Without InlineArray, each element must be a field for the runtime to pass the struct in the right registers. */
function writeElements(writer: Writer, element: string, length: number, depth = 0): void {
  const fields = (count: number) =>
    Array.from({ length: count }, (_, index) => `_e${depth}_${index}`).join(', ')
  if (length > FIELDS_PER_STRUCT) {
    const chunk = `_Chunk${depth}`
    writer.line(`private struct ${chunk} { private ${element} ${fields(FIELDS_PER_STRUCT)}; }`)
    writeElements(writer, chunk, Math.floor(length / FIELDS_PER_STRUCT), depth + 1)
    length %= FIELDS_PER_STRUCT
  }
  if (length > 0) writer.line(`private ${element} ${fields(length)};`)
}

export function writeArray(writer: Writer, plan: Plan, { name, of, length }: ArrayType): void {
  const { visibility, framework } = plan.settings
  const [self, element] = [typeIdentifier(name), typeName(of)]
  if (framework === 'net8.0' && !isAddress(of)) {
    writer
      .line(`[${INLINE_ARRAY}(${length})]`)
      .line(`${visibility} struct ${self} { private ${element} _element; }`)
    return
  }
  // The compiler indexes no inline array of pointers, so this struct does it.
  writer.block(`${visibility} unsafe struct ${self}`, () => {
    if (framework === 'net8.0') {
      writer
        .line(`[${INLINE_ARRAY}(${length})] private struct _Elements { private nint _element; }`)
        .line('private _Elements _elements;')
    } else {
      writeElements(writer, element, length)
    }
    writer.gap().block(`public ref ${element} this[int index]`, () =>
      writer.block('get', () => {
        writer.line(`if ((uint)index >= ${length}) throw new global::System.IndexOutOfRangeException();`)
        writer.line(`fixed (void* self = &this) return ref ((${element}*)self)[index];`)
      }),
    )
  })
}
