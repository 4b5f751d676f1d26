// Builds the root package, `bindloom`, which is what an install by git URL gets. No URL names one workspace of a
// repository to every package manager, so dist/ holds them all. This runs with only the root's dependencies installed.
import { execFile } from 'node:child_process'
import { cpSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { isImported, listPackages, ROOT, stagePackage } from './packages.js'
import { relink } from './relink.js'

const dist = join(ROOT, 'dist')
const types = join(dist, '.types')
const packages = listPackages()
const node = (...args: string[]) => promisify(execFile)(process.execPath, args, { cwd: ROOT })

rmSync(dist, { recursive: true, force: true })
// Starting the compiler is most of a small package's time, so one run declares them all.
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
await Promise.all([
  node('tools/build.mjs', '--no-types', '--into', dist, ...packages.map((each) => each.folder)),
  node(tsc, '-p', 'tools/release/tsconfig.types.json', '--outDir', types),
])

for (const each of packages) {
  stagePackage({ ...each, files: each.files.filter((name) => name !== 'dist') }, join(dist, each.short))
  if (isImported(each))
    cpSync(join(types, each.short, 'src'), join(dist, each.short, 'dist'), { recursive: true })
}
rmSync(types, { recursive: true })
relink(dist, packages)
// The `$schema` that `init` wrote in 0.1.0.
cpSync(join(dist, 'core/schema.json'), join(dist, 'node_modules/@bindloom/core/schema.json'))
