import { join } from 'node:path'
import { hostRid } from '@bindloom/core'
import { expect, it, onTestFinished } from 'vitest'
import { callLibrary } from '../../../tools/harness/index.js'
import { BUNDLERS, COMMAND_LINE } from './support/hosts.js'
import { createWorkspace, eventually, OPTIONS } from './support/workspace.js'

const options = { ...OPTIONS, native: { sources: 'native/*.c' } }

it.each([...BUNDLERS, COMMAND_LINE])('$name rebuilds the library, and shows its errors', async (host) => {
  const { out, save, start } = createWorkspace()
  const write = (value) => save('native/demo.c', `\nint answer(void) { return ${value}; }\n`)
  const call = () => callLibrary(join(out, '.native', hostRid(), 'libdemo.so'), 'answer')
  if (host === COMMAND_LINE) save('bindloom.config.json', JSON.stringify(options))
  write(1)
  const watcher = start(host.watch, options)
  onTestFinished(() => void watcher.stop())
  const printed = (text) => eventually(() => expect(watcher.output()).toMatch(text))

  await printed('built libdemo.so')
  write('oops')
  await printed(/native\/demo\.c:2:2[67]/)
  expect(await call()).toBe(1)
  watcher.forget()
  write(2)
  await printed('built libdemo.so')
  expect(await call()).toBe(2)
})
