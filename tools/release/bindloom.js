#!/usr/bin/env node
// The root package's command. `npx bindloom` in a checkout also comes here, and must get the workspace's CLI.
import { existsSync } from 'node:fs'

const inCheckout = new URL('../../packages/cli/bin/bindloom.js', import.meta.url)
const installed = new URL('../../dist/cli/bin/bindloom.js', import.meta.url)
await import((existsSync(inCheckout) ? inCheckout : installed).href)
