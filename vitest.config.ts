import { fileURLToPath } from 'node:url'
import { defaultExclude, defineConfig } from 'vitest/config'

/** These are for `npm run test:slow`. */
const SLOW = '**/test/**/*.slow.test.ts'

// Shared by every project; the root is the folder that vitest starts in.
export default defineConfig(({ mode }) => ({
  test: {
    root: process.cwd(),
    include: [mode === 'slow' ? SLOW : '**/test/**/*.test.ts'],
    exclude: mode === 'slow' ? defaultExclude : [...defaultExclude, SLOW],
    setupFiles: [fileURLToPath(new URL('tools/harness/vitest-setup.ts', import.meta.url))],
    // Most tests wait for a compiler. These limits only catch hangs.
    testTimeout: 300_000,
    hookTimeout: 600_000,
    maxWorkers: '100%',
  },
}))
