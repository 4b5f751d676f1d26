// Finishes the bundle that does the generating, which packages/core/src/worker.ts then loads.
import { readFileSync, writeFileSync } from 'node:fs'
import { setFlagsFromString } from 'node:v8'
import { Script } from 'node:vm'

/** For esbuild. A script that `vm` runs cannot use `import()`. */
export const LOWERED = { 'object-rest-spread': false, 'dynamic-import': false }

export function precompile(file) {
  // In Node 20, `{ ...a, b }` gives every result a hidden class of its own, which cost a third of a run.
  // esbuild's helpers for it are no faster, and on plain data Object.assign does the same.
  const body = readFileSync(file, 'utf8').replace(/\b__spread(?:Values|Props)\(/g, 'Object.assign(')
  const source = `(function (require, __filename, __dirname) {${body}\n})`
  writeFileSync(file, source)

  setFlagsFromString('--no-lazy')
  const script = new Script(source, { filename: file })
  setFlagsFromString('--lazy')
  writeFileSync(
    `${file}.${process.versions.v8}-${process.platform}-${process.arch}`,
    script.createCachedData(),
  )
}
