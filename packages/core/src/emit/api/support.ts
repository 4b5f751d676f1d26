// The support code of the Api layer. It has a namespace of its own, where no name from a header can hide .NET's.
import { supportCode } from '../../base/assets.js'
import type { Language } from '../../base/files.js'
import type { Writer } from '../writer.js'

/** Each file with the types that it declares and the files that it needs, in F#'s compile order. */
const FILES = {
  Arrays: { types: ['Arrays'], needs: [] },
  Text: { types: ['Text', 'Charset'], needs: ['Arrays'] },
  Scratch: { types: ['Scratch'], needs: ['Arrays', 'Text'] },
  Resource: { types: ['Resource', 'Extent'], needs: ['Arrays', 'Text'] },
  OwnedHandle: { types: ['OwnedHandle', 'Lease'], needs: ['Arrays', 'Text', 'Resource'] },
  Errors: { types: ['Errors'], needs: [] },
  Allocators: { types: ['Allocators'], needs: [] },
} as const

export type SupportType = (typeof FILES)[keyof typeof FILES]['types'][number]

/** Writes the files that `used` calls for. */
export function writeSupport(
  writer: Writer,
  language: Language,
  used: Set<SupportType>,
  values: Record<string, string>,
): void {
  const wanted = Object.entries(FILES).flatMap(([file, { types, needs }]) =>
    types.some((type) => used.has(type)) ? [file, ...needs] : [],
  )
  const extension = language === 'csharp' ? 'cs' : 'fs'
  for (const file of ['usings', ...Object.keys(FILES).filter((each) => wanted.includes(each))])
    writer.gap().text(supportCode(`api/${language}/${file}.${extension}`, values))
}
