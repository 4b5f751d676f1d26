// A reader sees the old file or the new one, never a part: the text goes to a temporary file, which is renamed.
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

export const isTemporary = (name: string): boolean => /^\.bindloom-\d+-[a-z\d]+\.tmp$/.test(name)

/** Writes a new temporary file in `folder`, and returns its path. */
export function stage(folder: string, content: string | Uint8Array): string {
  const path = join(folder, `.bindloom-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`)
  try {
    writeFileSync(path, content, { flag: 'wx' })
  } catch (error) {
    rmSync(path, { force: true })
    throw error
  }
  return path
}

/** Creates the folder if need be. The file is complete when this returns. */
export function writeFileAtomically(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true })
  const staged = stage(dirname(path), content)
  try {
    renameSync(staged, path)
  } finally {
    rmSync(staged, { force: true })
  }
}
