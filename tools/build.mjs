// Builds the packages whose folders are given: node tools/build.mjs [--no-types] <folder>...
// Each file directly in src/ is an entry point. Bundling keeps start-up short, because Node pays for every
// module that it loads; code behind a dynamic import stays in a chunk of its own.
import { execFileSync } from 'node:child_process'
import { readdirSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { build } from 'esbuild'

const { values, positionals } = parseArgs({
  options: { 'no-types': { type: 'boolean' } },
  allowPositionals: true,
})

for (const folder of positionals) {
  const source = join(folder, 'src')
  const outdir = join(folder, 'dist')
  rmSync(outdir, { recursive: true, force: true })
  await build({
    entryPoints: readdirSync(source)
      .filter((name) => name.endsWith('.ts'))
      .map((name) => join(source, name)),
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    packages: 'external',
    logLevel: 'warning',
  })
  if (!values['no-types']) {
    const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
    // Checking is the typecheck task's job.
    execFileSync(process.execPath, [tsc, '-p', folder, '--emitDeclarationOnly', '--noCheck'], {
      stdio: 'inherit',
    })
  }
}
