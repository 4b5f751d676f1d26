import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

export const REPOSITORY = resolve(dirname(fileURLToPath(import.meta.url)), '../..')

/** The built CLI. */
export const CLI = join(REPOSITORY, 'packages/cli/bin/bindloom.js')

const folders: string[] = []

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>): void {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
}

/** A new temporary folder holding `files`. It lasts until `removeScratch`. */
export function scratch(files: Record<string, string | Uint8Array> = {}): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'bindloom-')))
  folders.push(folder)
  writeFiles(folder, files)
  return folder
}

/** Runs after each test file, and when a command ends. Set BINDLOOM_KEEP=1 to look at what was built. */
export function removeScratch(): void {
  for (const folder of folders.splice(0)) {
    if (process.env.BINDLOOM_KEEP) console.log(`kept ${folder}`)
    else rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
  }
}

process.on('exit', removeScratch)
