// released/ has two projects as commit 1fbfddd left them: configs, manifest 1, API snapshot 1 and generated files.
import { cpSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratch } from '../../../tools/harness/index.js'
import { bindloom } from './support.js'

function copyOf(name: string) {
  const folder = scratch()
  cpSync(join(import.meta.dirname, 'released', name), folder, { recursive: true })
  return folder
}

test.each(['c', 'cpp'])('the %s project loses and changes nothing of its snapshot', async (name) => {
  const { status, text } = await bindloom(copyOf(name), ['diff'])
  expect(text).not.toMatch(/^breaking/m)
  expect(status, text).toBe(0)
})

test('generating replaces the files of its manifest, and removes those that are gone', async () => {
  const folder = copyOf('c')
  const files = () => readdirSync(join(folder, 'Generated'))
  expect(files()).toContain('ApiSupport.g.cs')
  const { status, text } = await bindloom(folder, ['generate'])
  expect(status, text).toBe(0)
  expect(files()).toContain('Runtime.g.cs')
  expect(files()).not.toContain('ApiSupport.g.cs')
  expect((await bindloom(folder, ['check'])).status).toBe(0)
})
