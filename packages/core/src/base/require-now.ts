import { createRequire } from 'node:module'

/**
 * Loads a package at the point of need, so that other runs do not pay for it. `import()` would also start
 * Node's ES module loader in the CommonJS builds, which costs more than most packages.
 */
export function requireNow<Module>(name: string): Module {
  return createRequire(import.meta.url)(name) as Module
}
