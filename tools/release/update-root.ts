// Gives the root package, which an install by git URL gets, the packages' version, exports and dependencies.
// With --check it only says whether they differ.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { type Exports, isImported, listPackages, readManifest, ROOT } from './packages.js'

const packages = listPackages()
const ours = new Set(packages.map((each) => each.name))
const dependencies = packages
  .flatMap((each) => Object.entries(each.dependencies ?? {}))
  .filter(([name]) => !ours.has(name))
  .sort(([a], [b]) => a.localeCompare(b, 'en'))

function inside(folder: string, target: Exports): Exports {
  if (typeof target === 'string') return `./dist/${folder}${target.slice(1)}`
  return Object.fromEntries(Object.entries(target).map(([key, each]) => [key, inside(folder, each)]))
}

const entries = packages.filter(isImported).flatMap(({ short, exports }) =>
  Object.entries(exports)
    .filter(([subpath]) => subpath !== './package.json')
    .map(([subpath, target]) => [
      short === 'core' ? subpath : `./${short}${subpath.slice(1)}`,
      inside(short, target),
    ]),
)

const current = readManifest(ROOT)
const updated = {
  ...current,
  version: packages[0]?.version,
  exports: { ...Object.fromEntries(entries), './package.json': './package.json' },
  dependencies: Object.fromEntries(dependencies),
}

if (!process.argv.includes('--check')) {
  writeFileSync(join(ROOT, 'package.json'), `${JSON.stringify(updated, null, 2)}\n`)
} else if (!isDeepStrictEqual(current, updated)) {
  console.error('package.json is behind packages/*/package.json. Run: npm run update-root')
  process.exitCode = 1
}
