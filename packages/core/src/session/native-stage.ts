// Decides whether a library's generation is followed by a native build, and with what.
import { join } from 'node:path'
import { isFile } from '../base/disk.js'
import type { Library } from '../config/library.js'
import { hasErrors } from '../diagnostics/outcome.js'
import type { NativeOutcome } from '../native/build-native.js'
import { MANIFEST } from '../output/manifest.js'
import type { Outcome } from './protocol.js'
import type { LibraryResult } from './types.js'

/** `earlier` holds the libraries that this one may use. */
export async function nativeStage(
  { config, native }: Library,
  outcome: Outcome,
  earlier: LibraryResult[],
  signal: AbortSignal,
): Promise<NativeOutcome | undefined> {
  if (hasErrors(outcome.diagnostics)) return undefined
  // Once the option is gone, a library that was built earlier would still hide the installed one.
  if (!native && !isFile(join(config.out, '.native', MANIFEST))) return undefined
  const { buildNative } = await import('../native/build-native.js')
  const build = native ?? { kind: 'installed', folder: config.root, compileArgs: [], linkArgs: [] }
  const generated = native ? [...outcome.written, ...outcome.unchanged] : []
  const used = earlier.filter((each) => config.used.some(({ out }) => out === each.config.out))
  // What it uses could not be built, and that error has been told.
  if (used.some(({ ok }) => !ok)) return undefined
  const files = used.flatMap((each) => each.native?.files ?? [])
  return buildNative({ config, build, generated, headers: outcome.inputs, used: files, signal })
}
