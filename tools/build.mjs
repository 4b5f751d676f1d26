// Builds the packages whose folders are given: node tools/build.mjs [--no-types] [--into <folder>] <folder>...
// With --into, each package's dist/ goes to a folder of the package's name there.
// Each file directly in src/ is an entry point. Bundling keeps start-up short, because Node pays for every
// module that it loads; code behind a dynamic import stays in a chunk of its own.
import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, join } from 'node:path'
import { parseArgs } from 'node:util'
import { build } from 'esbuild'
import { LOWERED, precompile } from './precompile.mjs'

const { values, positionals } = parseArgs({
  options: { 'no-types': { type: 'boolean' }, into: { type: 'string' } },
  allowPositionals: true,
})

function licenseOf(name) {
  return `/* ${name}\n${readFileSync(new URL(`../node_modules/${name}/LICENSE.md`, import.meta.url), 'utf8')}*/\n`
}

for (const folder of positionals) {
  const source = join(folder, 'src')
  const outdir = join(values.into ? join(values.into, basename(folder)) : folder, 'dist')
  const { singleFile, dependencies } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const singleFiles = [singleFile?.entry ?? []].flat()
  rmSync(outdir, { recursive: true, force: true })
  await build({
    entryPoints: readdirSync(source)
      .filter((name) => name.endsWith('.ts'))
      // Of the single files, only the index is also imported; the others are programs.
      .filter((name) => name === 'index.ts' || !singleFiles.includes(name))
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
  // A cached run of the CLI is mostly module loading, and one CommonJS file loads fastest.
  for (const name of singleFiles) {
    const precompiled = name === singleFile.precompiled
    await build({
      entryPoints: [join(source, name)],
      supported: precompiled ? LOWERED : {},
      outdir,
      outExtension: { '.js': '.cjs' },
      bundle: true,
      format: 'cjs',
      platform: 'node',
      target: 'node20.19',
      external: Object.keys(dependencies).filter((name) => !singleFile.inline?.includes(name)),
      define: { 'import.meta.url': 'importMetaUrl' },
      banner: {
        js: `'use strict'\nconst importMetaUrl = require('node:url').pathToFileURL(__filename).href`,
      },
      footer: { js: (singleFile.inline ?? []).map(licenseOf).join('') },
      logLevel: 'warning',
    })
    if (precompiled) precompile(join(outdir, name.replace(/ts$/, 'cjs')))
  }
  if (!values['no-types']) {
    const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
    // Checking is the typecheck task's job.
    execFileSync(process.execPath, [tsc, '-p', folder, '--emitDeclarationOnly', '--noCheck'], {
      stdio: 'inherit',
    })
  }
}
