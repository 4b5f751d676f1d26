// Writes a tarball of each built package: tsx tools/release/pack.ts [folder], by default to tarballs/.
import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { run } from '../harness/run.js'
import { scratch } from '../harness/scratch.js'
import { listPackages, ROOT, stagePackage } from './packages.js'

const destination = resolve(process.argv[2] ?? join(ROOT, 'tarballs'))
const stage = scratch()
const packages = listPackages().map((each) => ({ ...each, staged: join(stage, each.short) }))
for (const each of packages) {
  if (!existsSync(join(each.folder, 'dist/index.d.ts')))
    throw new Error(`${each.name} is not built with its types. Run: npm run build`)
  stagePackage(each, each.staged)
}

// `npm install tarballs/*.tgz` must not meet two versions.
mkdirSync(destination, { recursive: true })
const ours = new RegExp(`^bindloom-(${packages.map((each) => each.short).join('|')})-\\d.*\\.tgz$`)
for (const name of readdirSync(destination)) if (ours.test(name)) rmSync(join(destination, name))

// npm is a batch file on Windows, which cannot be spawned without a shell.
const npm = process.env.npm_execpath
const args = ['pack', '--silent', '--pack-destination', destination, ...packages.map((each) => each.staged)]
const names = await (npm
  ? run(process.execPath, [npm, ...args], { cwd: stage })
  : run('npm', args, { cwd: stage }))
for (const name of names.trim().split('\n')) console.log(join(destination, name))
