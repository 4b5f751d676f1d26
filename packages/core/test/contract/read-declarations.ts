import { loadClang } from '../../src/clang/library.js'
import { parseHeaders } from '../../src/parse/parse-headers.js'
import { SourceFiles } from '../../src/parse/source/source-files.js'
import { configOf } from '../config/resolve.js'

/** The native model of api.h, for one target. */
export async function readDeclarations(files: Record<string, string>, options: object, libclang?: string) {
  if (!libclang) throw new Error('This test needs the libclang of the system too.')
  const defaults = { headers: 'api.h', out: 'out', lang: 'csharp', targets: ['linux-x64'] }
  const config = await configOf({ ...defaults, ...options }, files)
  const job = { clang: loadClang(libclang), config, sources: new SourceFiles(undefined) }
  return (await parseHeaders(job)).models.flatMap(({ declarations }) => declarations)
}
