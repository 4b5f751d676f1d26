// Diagnostics as bytes, for the cache and for the way back from the libclang process. A large header has
// tens of thousands, so they are cut into lines of JSON that can be decoded one at a time.
import { createPacer } from '../base/pacer.js'
import type { Diagnostic } from './diagnostic.js'

const PER_LINE = 250
const NEWLINE = 10

export function packDiagnostics(diagnostics: Diagnostic[]): Uint8Array {
  const lines = Array.from(
    { length: Math.ceil(diagnostics.length / PER_LINE) },
    (_, line) => `${JSON.stringify(diagnostics.slice(line * PER_LINE, (line + 1) * PER_LINE))}\n`,
  )
  return Buffer.from(lines.join(''))
}

export async function unpackDiagnostics(packed: Uint8Array): Promise<Diagnostic[]> {
  const bytes = Buffer.from(packed.buffer, packed.byteOffset, packed.length)
  const pause = createPacer()
  const diagnostics: Diagnostic[] = []
  for (let start = 0, end; (end = bytes.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
    diagnostics.push(...(JSON.parse(bytes.toString('utf8', start, end)) as Diagnostic[]))
    await pause()
  }
  return diagnostics
}
