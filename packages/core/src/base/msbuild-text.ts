import { relative, sep } from 'node:path'

/** Text as a value in an MSBuild file: neither markup nor an expression. What XML cannot hold is dropped. */
export function toMsbuild(text: string): string {
  return text
    .replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '')
    .replace(/[%$@;'?*&<>"\t\r\n]/g, (char) => `%${Buffer.from(char).toString('hex').toUpperCase()}`)
}

export const msbuildPath = (from: string, to: string): string =>
  toMsbuild(relative(from, to).replaceAll(sep, '/'))
