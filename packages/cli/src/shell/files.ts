import { mkdirSync, readFileSync, statSync } from 'node:fs'
import { dirname } from 'node:path'
import { writeFileAtomically } from '@bindloom/core'

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}

/** A text file without its byte-order mark, or undefined if there is none. */
export function readText(path: string): string | undefined {
  return isFile(path) ? readFileSync(path, 'utf8').replace(/^\uFEFF/, '') : undefined
}

/** Writes whole or not at all, and leaves a file alone that already has this text. */
export async function writeText(path: string, text: string): Promise<void> {
  if (readText(path) === text) return
  mkdirSync(dirname(path), { recursive: true })
  await writeFileAtomically(path, text)
}
