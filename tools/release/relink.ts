// Inside the root package, our packages must find each other by relative paths. A nested node_modules folder would
// not do: Yarn's Plug'n'Play never looks in one.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import type { Exports, Package } from './packages.js'

// `from '@bindloom/core'`, `import('@bindloom/core/print')`, `require.resolve('@bindloom/cli/package.json')`
const SPECIFIER = /(\bfrom |\b(?:import|require|resolve)\()["']@bindloom\/(\w+)([\w/.]*)["']/g

/** Not the `types`: TypeScript finds the declarations beside a file. */
function fileOf(target: Exports | undefined, condition: string): string | undefined {
  return typeof target === 'object' ? fileOf(target[condition] ?? target.default, condition) : target
}

/** `dist` holds each package in a folder of its short name. */
export function relink(dist: string, packages: Package[]): void {
  const names = readdirSync(dist, { recursive: true, encoding: 'utf8' })
  for (const file of names.filter((name) => /\.c?[jt]s$/.test(name)).map((name) => join(dist, name))) {
    const text = readFileSync(file, 'utf8')
    const linked = text.replace(SPECIFIER, (whole, lead: string, short: string, subpath: string) => {
      const exported = packages.find((each) => each.short === short)?.exports[`.${subpath}`]
      const target = fileOf(exported, /\.c[jt]s$/.test(file) ? 'require' : 'import')
      if (target === undefined) throw new Error(`${file}: no package exports ${whole}`)
      // It leads out of one package and into another, so it begins with `..`.
      return `${lead}"${relative(dirname(file), join(dist, short, target)).replaceAll(sep, '/')}"`
    })
    if (linked !== text) writeFileSync(file, linked)
  }
}
