import { expect, test } from 'vitest'
import { packDiagnostics, unpackDiagnostics } from '../../src/diagnostics/packing.js'

test.each([0, 1, 250, 1001])(
  '%i diagnostics survive packing, also when two packs are joined',
  async (length) => {
    const diagnostics = Array.from({ length }, (_, line) => ({ code: 'BL201', message: 'é\n\u2028"', line }))
    const packed = packDiagnostics(diagnostics)
    expect(await unpackDiagnostics(Buffer.concat([packed, packed]))).toEqual([...diagnostics, ...diagnostics])
  },
)
