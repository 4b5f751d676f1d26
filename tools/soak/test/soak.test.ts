import { expect, test } from 'vitest'
import { soak } from '../soak.js'

test('a hundred edits under one watcher leak no open file, and end in the output of a cold run', async () => {
  const { samples, equalsColdRun } = await soak(100, { targets: 'linux-x64' })
  const [first, last] = [samples[0], samples.at(-1)]
  // A sample may catch a folder being listed. A leak of one file in each round of ten edits would add nine.
  for (const side of ['session', 'libclang'])
    expect(last[side].files).toBeLessThanOrEqual(first[side].files + 3)
  expect(last.libclang.pid).toBe(first.libclang.pid)
  expect(equalsColdRun).toBe(true)
})
