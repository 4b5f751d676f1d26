// What a parse depends on beyond the files that it included, for the cache and the watcher.
import { existsSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { isInside } from '../../base/disk.js'
import type { BindingConfig } from '../../config/binding-config.js'
import { PORTABLE_ROOT, type SourceFile, type SourceFiles } from '../source/source-files.js'
import { searchFolders } from './arguments.js'
import { candidateFolders, type Include } from './includes.js'

const isUsers = (file: SourceFile | undefined): file is SourceFile =>
  file !== undefined && !isInside(file.path, PORTABLE_ROOT)

/** The files that `__has_include` and `#embed` name, directly or through a macro of the same file. */
function namedFiles(file: SourceFile): Include[] {
  if (
    !file.bytes.includes('__has_') &&
    !(file.bytes.includes('embed') && /#\s*embed/.test(file.text.compactCode))
  )
    return []
  const text = file.bytes.toString()
  return [
    ...text.matchAll(
      /(?:__has_(?:include|include_next|embed)\s*\(|#[ \t]*embed\b)\s*(?:(["<][^">\n]+)|(\w+))/g,
    ),
  ].flatMap(([, direct, macro]) => {
    const spelt = direct ?? new RegExp(`#\\s*define\\s+${macro}\\s+(["<][^">\\n]+)`).exec(text)?.[1]
    return spelt ? [{ from: file, name: spelt.slice(1), quoted: spelt.startsWith('"'), to: undefined }] : []
  })
}

export function noteLookups(config: BindingConfig, sources: SourceFiles, includes: Include[]): void {
  const { early, late } = searchFolders(config)
  const named = [...new Set(includes.map((include) => include.to))].filter(isUsers).flatMap(namedFiles)
  const seen = new Set<string>()
  for (const include of [...includes, ...named]) {
    const { from, to, name } = include
    const quoted = include.quoted && isUsers(from)
    const key = `${quoted ? dirname(from.path) : ''}\n${name}\n${to?.path}`
    if (!from || seen.has(key)) continue
    seen.add(key)
    const foundEarly = to && !late.some((folder) => to.path === resolve(folder, name))
    for (const folder of candidateFolders({ from, quoted }, [...early, ...(foundEarly ? [] : late)])) {
      const path = resolve(config.root, folder, name.replaceAll('\\', '/'))
      if (!existsSync(path)) sources.missing.add(path)
      // `#include_next` passes over the file that it stands in.
      else if (path !== from.path) {
        if (!to) sources.depend(path)
        break
      }
    }
  }
}
