import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

/** Edits the generated sources of both languages. The edit must apply in each, or the test would prove nothing. */
export function plant(folder: string, edits: Record<'cs' | 'fs', [RegExp, string]>): void {
  for (const [extension, [pattern, replacement]] of Object.entries(edits)) {
    const files = readdirSync(folder)
      .filter((name) => name.endsWith(`.${extension}`))
      .map((name) => join(folder, name))
      .filter((file) => pattern.test(readFileSync(file, 'utf8')))
    if (files.length === 0) throw new Error(`No generated .${extension} file matches ${pattern}.`)
    for (const file of files) writeFileSync(file, readFileSync(file, 'utf8').replace(pattern, replacement))
  }
}
