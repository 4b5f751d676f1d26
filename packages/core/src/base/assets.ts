// The files that ship beside the code: portable headers, and support code in C#, F# and C.
import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

function findPackageRoot(): string {
  // This module runs from src/base/ in tests and from dist/ otherwise.
  let folder = dirname(fileURLToPath(import.meta.url))
  while (!existsSync(join(folder, 'package.json')) && folder !== dirname(folder)) folder = dirname(folder)
  return folder
}

export const PACKAGE_ROOT = findPackageRoot()

const supportFiles = new Map<string, string>()

/** A file from `support/`, with each `__KEY__` replaced by `values.KEY`. */
export function supportCode(path: string, values: Record<string, string> = {}): string {
  let text = supportFiles.get(path)
  if (text === undefined) {
    text = readFileSync(join(PACKAGE_ROOT, 'support', path), 'utf8').replaceAll('\r\n', '\n')
    supportFiles.set(path, text)
  }
  return text.replace(/__([A-Z]+(?:_[A-Z]+)*)__/g, (whole, key: string) => values[key] ?? whole)
}
