// The frame of every F# file.
import type { OutputFile } from '../../base/files.js'
import type { Plan } from '../../plan/plan.js'
import { shortenNames } from '../shorten-names.js'
import { GENERATED_MARK } from '../text.js'
import { Writer } from '../writer.js'
import { namespaceOf } from './syntax.js'

// Unverifiable layouts and pointers (9, 51), use of the obsolete (44), C's upper-case parameter names (49),
// and parameters that go unused (1182).
const QUIET = '"9" "44" "49" "51" "1182"'

/**
 * `<name>.g.fs`, or nothing if `write` writes nothing. .NET's names are written in full; see `shortenNames`.
 * With `recursive`, its types can refer to each other in any order.
 */
export function fsharpFile(
  plan: Plan,
  name: string,
  write: (writer: Writer) => void,
  recursive = false,
): OutputFile[] {
  const body = new Writer()
  write(body)
  if (body.isEmpty) return []

  const namespace = namespaceOf(plan)
  const { code, imports } = shortenNames(plan, String(body), 'global.', namespace)
  const head = new Writer().line(`// ${GENERATED_MARK}`)
  head
    .line(`namespace ${recursive ? 'rec ' : ''}${namespace}`)
    .gap()
    .line(`#nowarn ${QUIET}`)
    .gap()
  for (const each of imports) head.line(`open ${each}`)
  // The last `open` wins, and a header's `Version` or `Buffer` must win over System's.
  if (imports.length > 0 && name !== 'Support') head.line(`open global.${namespace}`)
  return [{ name: `${name}.g.fs`, text: `${head}\n${code}` }]
}
