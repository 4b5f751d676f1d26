import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

// Shared by every project; the root is the folder that vitest starts in.
export default defineConfig({
  test: {
    root: process.cwd(),
    include: ['**/test/**/*.test.ts'],
    setupFiles: [fileURLToPath(new URL('tools/harness/vitest-setup.ts', import.meta.url))],
    // Most tests wait for a compiler. These limits only catch hangs.
    testTimeout: 300_000,
    hookTimeout: 600_000,
    maxWorkers: '100%',
  },
})
