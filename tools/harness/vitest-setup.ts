import { afterAll } from 'vitest'
import { removeScratch } from './scratch.js'

// Nx sets this, and the programs that tests start would inherit it.
delete process.env.FORCE_COLOR

afterAll(removeScratch)
