import { chmodSync, existsSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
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

/** Writes whole or not at all. A file that exists keeps its permissions, and a link stays a link. */
export function replaceFile(path: string, content: string | Buffer): void {
  if (!isFile(path)) {
    writeFileAtomically(path, content)
  } else if (!readFileSync(path).equals(Buffer.from(content))) {
    const { mode } = statSync(path)
    writeFileAtomically(realpathSync(path), content)
    chmodSync(path, mode)
  }
}

/** `folder` and every folder above it, nearest first. */
export function ancestors(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestors(dirname(folder))]
}

export function findUp(folder: string, name: string): string | undefined {
  return ancestors(folder)
    .map((each) => join(each, name))
    .find((path) => existsSync(path))
}

/** A file that ships in this package. The bundler puts every chunk directly in dist/. */
export function packageFile(path: string): string {
  return readFileSync(new URL(`../${path}`, import.meta.url), 'utf8')
}
