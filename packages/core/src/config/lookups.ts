// What resolving the options read and looked for, so that a watcher knows when to resolve them again.
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { isFile } from '../base/disk.js'
import { hashContent, type Inputs } from '../base/files.js'
import { unreadableFile } from '../diagnostics/config.js'
import { fail } from '../diagnostics/diagnostic.js'

export interface Search {
  folder: string
  /** A glob, relative to `folder`. */
  pattern: string
  matches: string[]
}

/** Either slash separates, so that one config serves every operating system. */
export function resolvePath(base: string, path: string): string {
  return resolve(base, path.replaceAll('\\', '/'))
}

/** UTF-8 or UTF-16, with or without a byte-order mark, for formats that begin with an ASCII character. */
function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder('utf-16be').decode(bytes)
  return new TextDecoder(bytes[0] === 0xff || bytes[1] === 0 ? 'utf-16le' : 'utf-8').decode(bytes)
}

export class Lookups implements Inputs {
  readonly read: Inputs['read'] = []
  readonly missing: string[] = []
  readonly searches: Search[] = []

  exists(path: string): boolean {
    const found = isFile(path)
    if (!found) this.missing.push(path)
    return found
  }

  text(path: string): string {
    try {
      const bytes = readFileSync(path)
      this.read.push({ path, hash: hashContent(bytes) })
      return decode(bytes)
    } catch (error) {
      this.missing.push(path)
      return fail(unreadableFile(path, (error as Error).message))
    }
  }
}
