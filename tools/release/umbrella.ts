// Builds the root package, `bindloom`, which is what an install by git URL gets. npm cannot install one
// workspace of a repository, so dist/node_modules holds all seven, where they find each other by their own
// names. The root's `exports` cannot point into a node_modules folder, hence the one-line entry points.
import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { writeFiles } from '../harness/scratch.js'
import { listPackages, ROOT, stagePackage } from './packages.js'

const dist = join(ROOT, 'dist')
const packages = listPackages()

// Declarations are emitted without checking, so the order does not matter.
execFileSync(process.execPath, [join(ROOT, 'tools/build.mjs'), ...packages.map((each) => each.folder)], {
  stdio: 'inherit',
})
rmSync(dist, { recursive: true, force: true })
for (const each of packages) stagePackage(each, join(dist, 'node_modules', each.name))

const core = "export * from '@bindloom/core'\n"
writeFiles(dist, { 'index.js': core, 'index.d.ts': core })

for (const bundler of ['vite', 'rollup', 'webpack', 'esbuild']) {
  const name = `'@bindloom/${bundler}'`
  const esm = `export * from ${name}\nexport { default } from ${name}\n`
  writeFiles(dist, {
    [`${bundler}.js`]: esm,
    [`${bundler}.d.ts`]: esm,
    [`${bundler}.cjs`]: `module.exports = require(${name})\n`,
    [`${bundler}.d.cts`]: `import bindloom = require(${name})\nexport = bindloom\n`,
  })
}
