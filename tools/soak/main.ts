// A long watch: npx tsx tools/soak/main.ts [edits]. Exits 1 if memory or open files grow, or the output drifts.
import { type Sample, soak } from './soak.js'

const ALLOWED_GROWTH = 1.15

const edits = Number(process.argv[2] ?? 1000)
if (!(edits >= 1000 && edits % 100 === 0)) {
  console.error('Usage: npx tsx tools/soak/main.ts [edits: a multiple of 100, from 1000]')
  process.exit(2)
}

const { samples, latencies, equalsColdRun } = await soak(edits)
console.table(
  samples.map(({ edits, session, libclang }) => ({
    edits,
    'session MB': session.megabytes,
    'session files': session.files,
    'libclang MB': libclang.megabytes,
    'libclang files': libclang.files,
  })),
)
const median = latencies.toSorted((a, b) => a - b)[edits / 2] ?? NaN
console.log(`Median from save to result: ${median.toFixed(0)} ms`)

// Heaps grow to their working size at first, so the second half is held against the peak of the first.
function growth(measure: (sample: Sample) => number): number {
  const values = samples.map(measure)
  return Math.max(...values.slice(values.length / 2)) / Math.max(...values.slice(0, values.length / 2))
}

const checks = {
  'memory stays flat': (['session', 'libclang'] as const).every(
    (side) => growth((each) => each[side].megabytes) <= ALLOWED_GROWTH,
  ),
  'open files stay flat': (['session', 'libclang'] as const).every(
    (side) => growth((each) => each[side].files) <= ALLOWED_GROWTH,
  ),
  'one libclang process served every edit': new Set(samples.map(({ libclang }) => libclang.pid)).size === 1,
  "the output equals a cold run's": equalsColdRun,
}
for (const [claim, holds] of Object.entries(checks)) console.log(`${holds ? 'ok    ' : 'FAILED'} ${claim}`)
process.exitCode = Object.values(checks).every(Boolean) ? 0 : 1
