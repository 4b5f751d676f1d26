// Starts the libclang process from the bytecode that the build left beside it, which spares a cold run the
// compiling. Under any other version of V8 there is no such file, and the source is compiled as usual.
import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Script } from 'node:vm'

const filename = fileURLToPath(new URL('worker-main.cjs', import.meta.url))
const bytecode = `${filename}.${process.versions.v8}-${process.platform}-${process.arch}`
const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined
const start = new Script(readFileSync(filename, 'utf8'), { filename, cachedData }).runInThisContext() as (
  require: NodeJS.Require,
  filename: string,
  folder: string,
) => void
start(createRequire(filename), filename, dirname(filename))
