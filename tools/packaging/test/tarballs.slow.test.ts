import { existsSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { publint } from 'publint'
import { formatMessage } from 'publint/utils'
import { beforeAll, describe, expect, it } from 'vitest'
import { attempt, REPOSITORY, run, scratch } from '../../harness/index.js'
import { listPackages } from '../../release/packages.js'
import { bundle, BUNDLERS, createConsumer, generateWithCommand, checkTypes } from '../consumer.js'
import { followManual } from '../manual.js'

const bin = (name: string) => join(REPOSITORY, 'node_modules/.bin', name)
let tarballs: string[]
let project: string

beforeAll(async () => {
  tarballs = (await run(bin('tsx'), [join(REPOSITORY, 'tools/release/pack.ts'), scratch()]))
    .trim()
    .split('\n')
  project = await createConsumer(tarballs, (bundler) => `@bindloom/${bundler}`)
})

it('packs ten packages', () => expect(tarballs).toHaveLength(10))

describe.each(listPackages())('$name', ({ name, version, folder }) => {
  const tarball = () =>
    tarballs.find((each) => each.endsWith(`bindloom-${basename(folder)}-${version}.tgz`)) ?? ''

  it('has a README and the licence, and no sources or tests', () => {
    const has = (file: string) => existsSync(join(project, 'node_modules', name, file))
    expect(['README.md', 'LICENSE', 'src', 'test'].filter(has)).toEqual(['README.md', 'LICENSE'])
  })

  it('passes publint', async () => {
    const pack = { tarball: new Uint8Array(readFileSync(tarball())).buffer }
    const { messages, pkg } = await publint({ pack, level: 'warning' })
    expect(messages.map((each) => formatMessage(each, pkg))).toEqual([])
  })

  it('passes arethetypeswrong', async () => {
    // Only the adapters have a CommonJS entry. Every Node that we support can require() the others' ESM.
    const isAdapter = BUNDLERS.some((each) => each === basename(folder))
    const args = [tarball(), '--no-definitely-typed', '--profile', isAdapter ? 'strict' : 'esm-only']
    const { status, stdout } = await attempt(bin('attw'), args)
    expect(status, stdout).toBe(0)
    expect(stdout).not.toContain('does not contain types')
  })
})

describe.each(BUNDLERS)('%s', (bundler) => {
  it.each(['mjs', 'cjs'] as const)('builds from a .%s config', async (format) => {
    expect(await bundle(project, bundler, format)).toContain('nuint tally(')
  })
})

it('gives the bindloom command', async () => {
  expect(await generateWithCommand(project)).toContain('nuint tally(')
})

it("runs the manual's first config, and has the schema that `init` names", async () => {
  const bindloom = join(project, 'node_modules/.bin/bindloom')
  await followManual(project, (cwd, ...args) => run(bindloom, args, { cwd }))
})

it('lets CommonJS require the core', async () => {
  const script = "typeof require('@bindloom/core').defineConfig"
  expect(await run(process.execPath, ['-p', script], { cwd: project })).toBe('function\n')
})

it("has the right types in ESM and CommonJS, without those of unplugin's other bundlers", async () => {
  expect(await checkTypes(project)).not.toContain('/unplugin/')
})
