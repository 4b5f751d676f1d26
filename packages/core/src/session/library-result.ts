// A library's result for the caller. Its large parts are decoded when first read, and most callers never read them.
import type * as V8 from 'node:v8'
import { unique } from '../base/collections.js'
import { type Inputs, reportedPath } from '../base/files.js'
import { requireNow } from '../base/require-now.js'
import type { BindingConfig } from '../config/binding-config.js'
import { hasErrors } from '../diagnostics/outcome.js'
import type { NativeOutcome } from '../native/build-native.js'
import type { Mode } from '../output/deliver.js'
import type { Outcome } from './protocol.js'
import type { LibraryResult } from './types.js'

const decode = (bytes: Uint8Array) => new TextDecoder().decode(bytes)

function deserialize(bytes: Uint8Array): LibraryResult['inspection'] {
  return requireNow<typeof V8>('node:v8').deserialize(bytes)
}

/** `others` are what was read apart from the headers. */
export function libraryResult(
  config: BindingConfig,
  mode: Mode,
  outcome: Outcome,
  others: Inputs[],
  native?: NativeOutcome,
): LibraryResult {
  const { cached, written, removed, unchanged, files, report, coverage, inspection } = outcome
  const decoded: Pick<LibraryResult, 'files' | 'report' | 'inspection'> = {}
  const inputs = () =>
    unique(
      [...others, outcome.inputs].flatMap(({ read }) =>
        read.map(({ path }) => reportedPath(config.root, path)),
      ),
    ).sort()
  return {
    config,
    mode,
    ok: !hasErrors([...outcome.diagnostics, ...(native?.diagnostics ?? [])]),
    native: native?.placed,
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
