// When the libclang process dies it cannot say what it read. A textual scan for #include lines stands in,
// so that the watcher still sees the save that mends the fault.
import { readFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import { statOf } from '../base/disk.js'
import { hashContent, type Inputs } from '../base/files.js'
import type { BindingConfig } from '../config/binding-config.js'
import { resolvePath } from '../config/lookups.js'

const INCLUDE = /#[ \t]*(?:include|import)\w*[ \t]*[<"]([^>"\n]+)[>"]/g

/** `known` are the files of an earlier generation, which cover includes that a macro names. */
export async function guessInputs(
  config: BindingConfig,
  known: string[],
  startedAt: number,
): Promise<Inputs> {
  const inputs: Inputs = { read: [], missing: [] }
  const paths = new Set([...config.headers, ...known])
  for (const path of paths) {
    const stats = statOf(path)
    if (!stats?.isFile()) inputs.missing.push(path)
    const bytes = stats?.isFile() && (await readFile(path).catch(() => undefined))
    if (!stats || !bytes) continue
    // A file that was saved during the run may not be the one that was parsed.
    inputs.read.push({ path, hash: stats.ctimeMs > startedAt ? '' : hashContent(bytes) })
    // Without its zero bytes, an #include line in UTF-16 reads the same.
    for (const [, name = ''] of bytes.toString().replaceAll('\0', '').matchAll(INCLUDE)) {
      for (const folder of [dirname(path), ...config.includeDirs]) paths.add(resolvePath(folder, name))
    }
  }
  return inputs
}
