// A library's result for the caller. Its large parts are decoded when first read, and most callers never read them.
import type * as V8 from 'node:v8'
import { unique } from '../base/collections.js'
import { type Inputs, reportedPath } from '../base/files.js'
import { requireNow } from '../base/require-now.js'
import { hasErrors } from '../diagnostics/outcome.js'
import type { Mode } from '../output/deliver.js'
import type { Staged } from './stages.js'
import type { LibraryResult } from './types.js'

const decode = (bytes: Uint8Array) => new TextDecoder().decode(bytes)

function deserialize(bytes: Uint8Array): LibraryResult['inspection'] {
  return requireNow<typeof V8>('node:v8').deserialize(bytes)
}

/** `options` is what was read to resolve the options. */
export function libraryResult(staged: Staged, mode: Mode, options: Inputs): LibraryResult {
  const { config, outcome, placed, diagnostics } = staged
  const { cached, written, removed, unchanged, files, report, coverage, inspection } = outcome
  const decoded: Pick<LibraryResult, 'files' | 'report' | 'inspection'> = {}
  const inputs = () =>
    unique(
      [options, outcome.inputs, ...staged.inputs].flatMap(({ read }) =>
        read.map(({ path }) => reportedPath(config.root, path)),
      ),
    ).sort()
  return {
    config,
    mode,
    ok: !hasErrors(diagnostics),
    native: placed,
    cached,
    written,
    removed,
    unchanged,
    coverage,
    get files() {
      // A cached file is read from the output folder, where a checkout may have changed its line ends.
      return (decoded.files ??= files?.map(({ name, bytes }) => ({
        name,
        text: decode(bytes).replaceAll('\r\n', '\n'),
      })))
    },
    get report() {
      return (decoded.report ??= report && { ...JSON.parse(decode(report)), inputs: inputs() })
    },
    get inspection() {
      return (decoded.inspection ??= inspection && deserialize(inspection))
    },
  }
}
