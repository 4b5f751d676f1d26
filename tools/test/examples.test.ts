// Each folder of examples/ with a package.json is a test: `npm start` must end by printing its expected-output.txt.
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { basename, join } from 'node:path'
import { resolveConfigs, targetsFiles } from '@bindloom/core'
import { describe, expect, it } from 'vitest'
import { attempt, QUIET_DOTNET, REPOSITORY, run, scratch } from '../harness/index.js'

const EXAMPLES = join(REPOSITORY, 'examples')
const PRODUCTS = ['bin', 'obj', 'dist', 'Generated', 'node_modules']
const names = readdirSync(EXAMPLES).filter((name) => existsSync(join(EXAMPLES, name, 'package.json')))

describe('npm start', () => {
  // A copy has none of the products of earlier runs, like a fresh clone.
  const clone = scratch({ 'package.json': '{ "type": "module" }' })
  cpSync(EXAMPLES, clone, { recursive: true, filter: (path) => !PRODUCTS.includes(basename(path)) })
  symlinkSync(join(REPOSITORY, 'node_modules'), join(clone, 'node_modules'), 'junction')

  it.each(names)('%s', async (name) => {
    const expected = readFileSync(join(EXAMPLES, name, 'expected-output.txt'), 'utf8')
    expect(expected.trim()).not.toBe('')
    const output = await run('npm', ['start'], { cwd: join(clone, name), env: QUIET_DOTNET })
    expect(output.slice(-expected.length)).toBe(expected)
  })
})

it('the Bindloom.targets that an example commits is current', async () => {
  const root = join(EXAMPLES, 'esbuild-life')
  const [{ path, text }] = targetsFiles(
    await resolveConfigs(undefined, { root }),
    join(root, 'bindloom.config.json'),
  )
  expect(readFileSync(path, 'utf8'), "Run 'npx bindloom generate' in the example").toBe(text)
})

it('setting up names the install command of a missing .NET SDK', async () => {
  const { status, stderr } = await attempt(
    process.execPath,
    [join(REPOSITORY, 'tools/set-up.mjs'), 'example'],
    {
      env: { PATH: scratch() },
    },
  )
  expect(status).toBe(1)
  expect(stderr).toMatch(/\.NET 10 SDK.*install .*dotnet/i)
})
