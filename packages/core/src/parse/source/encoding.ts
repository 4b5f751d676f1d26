// clang reads only UTF-8. This turns headers as people save them into that.
import { isUtf8 } from 'node:buffer'
import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic.js'
import { parseMessages } from '../../diagnostics/parse.js'

export interface Decoded {
  /** Absent when the file is UTF-8 already, or is not text. */
  utf8?: Buffer
  problem?: Diagnostic
}

function wideEncoding(bytes: Buffer): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  // With no mark, UTF-16 shows in the zero half of the ASCII that a header starts with.
  const start = bytes.toString('latin1', 0, 4)
  if (/^([\t-~]\0){2}$/.test(start)) return 'utf-16le'
  return /^(\0[\t-~]){2}$/.test(start) ? 'utf-16be' : undefined
}

function decode(bytes: Buffer, encoding: string): string | undefined {
  const decoder = new TextDecoder(encoding, { fatal: true })
  try {
    // Streaming avoids a shortcut in some Node releases that reads Windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode()
  } catch {
    return undefined
  }
}

const linesOf = (bytes: Buffer) =>
  bytes
    .toString('latin1')
    .split('\n')
    .map((line) => Buffer.from(line, 'latin1'))

/** Line by line, so that one stray byte does not garble the rest of a UTF-8 file. */
function decodeMixed(bytes: Buffer): string {
  return linesOf(bytes)
    .map((line) =>
      isUtf8(line) ? line.toString() : (decode(line, 'windows-1252') ?? line.toString('latin1')),
    )
    .join('\n')
}

export function decodeHeader(file: string, bytes: Buffer, encoding: string | undefined): Decoded {
  const wide = wideEncoding(bytes)
  const notText = (line: number) => ({
    problem: diagnostic('error', parseMessages.notText(), { file, line, column: 1 }),
  })
  if (wide) {
    const text = decode(bytes, wide)
    return text === undefined || text.includes('\0') ? notText(1) : { utf8: Buffer.from(text) }
  }
  if (bytes.includes(0)) return notText(linesOf(bytes.subarray(0, bytes.indexOf(0))).length)
  if (isUtf8(bytes)) return {}

  const location = { file, line: linesOf(bytes).findIndex((line) => !isUtf8(line)) + 1, column: 1 }
  const text = encoding ? decode(bytes, encoding) : decodeMixed(bytes)
  if (text === undefined) {
    return { problem: diagnostic('error', parseMessages.wrongEncoding(encoding ?? ''), location) }
  }
  if (encoding) return { utf8: Buffer.from(text) }
  // Accented letters mostly stand alone; the bytes of GBK and Shift-JIS come in runs.
  const severity = /[\x80-\xff].?[\x80-\xff]/.test(bytes.toString('latin1')) ? 'warning' : 'notice'
  return { utf8: Buffer.from(text), problem: diagnostic(severity, parseMessages.legacyEncoding(), location) }
}
