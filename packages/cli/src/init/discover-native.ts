// Guessing how the library behind the headers is built.
import { basename, dirname, join } from 'node:path'
import { isInside } from '@bindloom/core'
import { globSync } from 'tinyglobby'
import { ancestors, readText } from '../shell/files.js'
import { portableRelative } from '../shell/text.js'

const SOURCES = '*.{c,cc,cpp,cxx}'
const PROGRAM = /^[\w \t]*\b(?:w?main|w?WinMain)\s*\(/m

function sourcesIn(root: string, folder: string, prefix: string): string[] | undefined {
  const files = globSync(prefix + SOURCES, { cwd: folder, absolute: true }).sort()
  const programs = files.filter((file) => PROGRAM.test(readText(file) ?? ''))
  const kinds = new Set(
    files.filter((file) => !programs.includes(file)).map((file) => file.replace(/.*\./s, '')),
  )
  if (kinds.size === 0) return undefined
  return [
    ...[...kinds].map((kind) => portableRelative(root, join(folder, `${prefix}*.${kind}`))),
    ...programs.map((file) => `!${portableRelative(root, file)}`),
  ]
}

/** Options for a header in the checkout. */
export function findNative(root: string, header: string): Record<string, unknown> {
  const near = ancestors(dirname(header)).slice(0, 3)
  const include = near.find((folder) => /^(?:include|inc)$/i.test(basename(folder)))
  // The headers of include/geo/ name each other as <geo/point.h>.
  const found = include && include !== near[0] ? { includeDirs: [portableRelative(root, include)] } : {}
  const home = include ? dirname(include) : dirname(header)
  const cmake = ancestors(home)
    .filter((folder) => folder === home || isInside(folder, root))
    .find((folder) => /^\s*project\s*\(/im.test(readText(join(folder, 'CMakeLists.txt')) ?? ''))
  if (cmake) return { ...found, native: { cmake: portableRelative(root, cmake) || '.' } }
  const sources = sourcesIn(root, dirname(header), '') ?? sourcesIn(root, join(home, 'src'), '**/')
  return sources ? { ...found, native: { sources } } : found
}
