// Bindloom.inputs.props: what the bindings were made from, so that MSBuild alone can tell when they are stale.
import { createHash } from 'node:crypto'
import { join } from 'node:path'
import type { OutputFile } from '../../base/files.js'
import { msbuildPath, toMsbuild } from '../../base/msbuild-text.js'
import { FOLDER, INPUTS_FILE, msbuildFile, writeGroup } from './emit-targets.js'

export interface CommittedInputs {
  out: string
  /** Without `bytes`, the file changed while it was read. */
  files: { path: string; bytes: Buffer | undefined }[]
  searches: { folder: string; pattern: string; matches: string[] }[]
}

/** A checkout may change line ends, and MSBuild hashes bytes. */
function hashes(bytes: Buffer): string {
  const text = bytes.toString('latin1')
  const lf = text.replaceAll('\r\n', '\n')
  const crlf = lf.replaceAll('\n', '\r\n')
  const forms = { Lf: lf, Crlf: crlf, ...(text !== lf && text !== crlf && { Mixed: text }) }
  return Object.entries(forms)
    .map(([name, form]) => ` ${name}="${createHash('sha256').update(form, 'latin1').digest('hex')}"`)
    .join('')
}

export function emitInputs({ out, files, searches }: CommittedInputs): OutputFile {
  const place = (path: string) => FOLDER + msbuildPath(out, path)
  const inputs = files.map(
    ({ path, bytes }) => `<BindloomInput Include="${place(path)}"${bytes ? hashes(bytes) : ''} />`,
  )
  // MSBuild's globs have only `*`, `**` and `?`, and do not pass over hidden files.
  const globs = searches
    .filter(({ pattern }) => !/[[{(]/.test(pattern))
    .map(({ folder, pattern, matches }) => {
      const root = place(join(folder, '_')).slice(0, -1)
      const glob = root + pattern.replace(/[^*?]+/g, toMsbuild)
      const known = [
        ...matches.map(place),
        ...['**/.*', '**/.*/**', '**/node_modules/**'].map((each) => root + each),
      ]
      return `<BindloomNewHeader Include="${glob}" Exclude="${known.join(';')}" />`
    })
  return {
    name: INPUTS_FILE,
    text: msbuildFile((writer) => writeGroup(writer, 'ItemGroup', [...inputs.sort(), ...globs])),
  }
}
