import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { VITE_DEV } from './support/hosts.js'
import {
  BAD_HEADER,
  BAD_LINE,
  createWorkspace,
  eventually,
  GOOD_HEADER,
  OPTIONS,
} from './support/workspace.js'

it("keeps Vite's overlay in step on pages that open before, during and after an error", async () => {
  const { root, start, save, bindings } = createWorkspace()
  save('native/api.h', BAD_HEADER)
  save('native/demo.c', '')
  const server = start(VITE_DEV.watch, { ...OPTIONS, native: { sources: 'native/*.c' } })
  onTestFinished(() => void server.stop())
  await eventually(() => expect(server.output()).toMatch(/127\.0\.0\.1:\d+\//))
  const address = server.output().match(/127\.0\.0\.1:\d+/)?.[0]

  async function openPage() {
    const page = start({
      args: ['--experimental-websocket', '--no-warnings', 'scripts/page.mjs', `ws://${address}`],
    })
    onTestFinished(() => void page.stop())
    const messages = () =>
      page
        .output()
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line))
    await eventually(() => expect(messages()[0]).toEqual({ type: 'connected' }))
    return () => messages().slice(1)
  }

  const file = join(root, 'native/api.h')
  const error = {
    type: 'error',
    err: expect.objectContaining({
      plugin: 'bindloom',
      message: expect.stringContaining("'no_such_type'"),
      loc: { file, line: 6, column: 12 },
      frame: `6 | ${BAD_LINE}\n  | ${' '.repeat(11)}^\n`,
    }),
  }
  const cleared = { type: 'update', updates: [] }

  // Mended with no page open: the first page must not be told of it.
  save('native/api.h', GOOD_HEADER)
  await eventually(() => expect(bindings()).toContain(' add('))
  await eventually(() => expect(server.output()).toContain('[bindloom]'))
  const early = await openPage()
  save('native/api.h', `${GOOD_HEADER}int harmless(void);\n`)
  await eventually(() => expect(bindings()).toContain('harmless'))
  expect(early()).toEqual([])

  save('native/api.h', BAD_HEADER)
  await eventually(() => expect(early().at(-1)).toEqual(error))
  const late = await openPage()
  await eventually(() => expect(late().at(-1)).toEqual(error))

  save('native/api.h', GOOD_HEADER)
  for (const page of [early, late]) await eventually(() => expect(page().at(-1)).toEqual(cleared))

  save('native/demo.c', '\nint wrong = oops;')
  const loc = { file: join(root, 'native/demo.c'), line: 2, column: 13 }
  await eventually(() => expect(late().at(-1)).toMatchObject({ type: 'error', err: { loc } }))
  save('native/demo.c', '')
  await eventually(() => expect(late().at(-1)).toEqual(cleared))
})
