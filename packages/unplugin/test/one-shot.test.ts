// Every run here is awaited to its end, so each also shows that a one-shot build exits by itself.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { BUNDLERS } from './support/hosts.js'
import { BAD_HEADER, BAD_LINE, createWorkspace, GOOD_HEADER, OPTIONS } from './support/workspace.js'

describe.each(BUNDLERS.filter((host) => host.once))('$name', ({ once, position }) => {
  const workspace = createWorkspace()
  let good: string

  async function build(header: string, options: unknown = OPTIONS) {
    workspace.save('native/api.h', header)
    const program = workspace.start(once, options)
    return { status: await program.ended, output: program.output() }
  }

  beforeAll(async () => {
    expect(await build(GOOD_HEADER)).toMatchObject({ status: 0 })
    good = workspace.bindings()
  })

  it('writes the bindings beside the project, and the bundle', () => {
    expect(good).toMatch(/extern int add\(/)
    expect(existsSync(join(workspace.out, 'Bindloom.props'))).toBe(true)
    expect(existsSync(join(workspace.root, 'dist'))).toBe(true)
  })

  it('fails on header errors, shows them all, and keeps the last good output', async () => {
    const { status, output } = await build(`${BAD_HEADER}int also(another_unknown value);\n`)
    expect(status).toBe(1)
    for (const text of [position, BAD_LINE, "'no_such_type'", "'another_unknown'"])
      expect(output).toContain(text)
    expect(output).not.toMatch(/warning/i)
    expect(workspace.bindings()).toBe(good)
  })

  it('fails on wrong options, naming the nearest option and an empty glob', async () => {
    const typo = await build(GOOD_HEADER, { ...OPTIONS, namspace: 'Demo' })
    expect(typo).toEqual({ status: 1, output: expect.stringMatching(/namspace.*namespace/) })
    const empty = await build(GOOD_HEADER, { ...OPTIONS, headers: 'nowhere/*.h' })
    expect(empty).toEqual({ status: 1, output: expect.stringContaining('nowhere/*.h') })
  })

  it('with `check`, passes on current bindings, fails on stale ones, and writes nothing', async () => {
    const options = { ...OPTIONS, check: true }
    expect(await build(GOOD_HEADER, options)).toMatchObject({ status: 0 })
    const stale = await build(`${GOOD_HEADER}int added_later(void);\n`, options)
    expect(stale).toEqual({ status: 1, output: expect.stringContaining('added_later') })
    expect(workspace.bindings()).toBe(good)
  })

  it('reads a config file of several libraries when given no options, and only warns of skips', async () => {
    const second = { ...OPTIONS, namespace: 'Second', lang: 'fsharp', out: 'second', project: undefined }
    workspace.save('bindloom.config.json', JSON.stringify([{ ...OPTIONS, namespace: 'FromFile' }, second]))
    const result = await build(`${GOOD_HEADER}int report(const char *format, ...);\n`, null)
    expect(result).toEqual({ status: 0, output: expect.stringContaining('variadic') })
    expect(workspace.bindings()).toContain('namespace FromFile')
    expect(existsSync(join(workspace.root, 'second/Bindloom.props'))).toBe(true)
  })
})
