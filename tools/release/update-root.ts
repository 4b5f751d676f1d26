// Gives the root package, which an install by git URL gets, the version and the dependencies of the seven.
// With --check it only says whether they differ.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { listPackages, readManifest, ROOT } from './packages.js'

const packages = listPackages()
const ours = new Set(packages.map((each) => each.name))
const dependencies = packages
  .flatMap((each) => Object.entries(each.dependencies ?? {}))
  .filter(([name]) => !ours.has(name))
  .sort(([a], [b]) => a.localeCompare(b, 'en'))

const current = readManifest(ROOT)
const updated = { ...current, version: packages[0]?.version, dependencies: Object.fromEntries(dependencies) }

if (!process.argv.includes('--check')) {
  writeFileSync(join(ROOT, 'package.json'), `${JSON.stringify(updated, null, 2)}\n`)
} else if (!isDeepStrictEqual(current, updated)) {
  console.error('package.json is behind packages/*/package.json. Run: npm run update-root')
  process.exitCode = 1
}
