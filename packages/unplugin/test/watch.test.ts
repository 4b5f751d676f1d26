// One watcher for each host lives through all the cases, as it would through a day's work.
import { renameSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest'
import { BUNDLERS, COMMAND_LINE } from './support/hosts.js'
import {
  BAD_HEADER,
  BAD_LINE,
  createWorkspace,
  eventually,
  GOOD_HEADER,
  OPTIONS,
  type Program,
} from './support/workspace.js'

describe.each([...BUNDLERS, COMMAND_LINE])('$name, watching', (host) => {
  const { root, save, bindings, sources, start } = createWorkspace()
  const position = host.watchPosition ?? 'native/api.h:6:12'
  let watcher: Program

  const declare = (name: string) => save('native/api.h', `${GOOD_HEADER}int ${name}(void);\n`)
  const bound = (name: string) => eventually(() => expect(bindings()).toContain(name))
  const printed = (text: string | RegExp) => eventually(() => expect(watcher.output()).toMatch(text))

  /** Returns once the watcher has printed nothing for a while. One that loops never does. */
  async function quiet(milliseconds: number) {
    for (let attempt = 0; attempt < 20; attempt++) {
      const before = watcher.output()
      await sleep(milliseconds)
      if (watcher.output() === before) return
    }
    throw new Error('The watcher never came to rest.')
  }

  /** A bundler starts to watch a little after it reports a build, so one save may go unseen. */
  async function rebuildUntil(text: string | RegExp) {
    await eventually(async () => {
      save('src/main.js', `console.log(${Date.now()})\n`)
      await sleep(400)
      expect(watcher.output()).toMatch(text)
    })
  }

  beforeAll(() => {
    if (host === COMMAND_LINE) save('bindloom.config.json', JSON.stringify(OPTIONS))
    save('native/api.h', BAD_HEADER)
    watcher = start(host.watch)
  })
  afterEach(({ task }) => {
    if (task.result?.state === 'fail') console.log(watcher.output())
    watcher.forget()
  })
  afterAll(() => watcher.stop())

  it('survives an error in the first build, and recovers on the next good save', async () => {
    await printed(position)
    if (host.failsWhileWatching) {
      await quiet(300)
      watcher.forget()
    }
    save('native/api.h', GOOD_HEADER)
    await bound(' add(')
    if (host.built) await printed(host.built)
    if (host.built) await eventually(() => statSync(join(root, 'dist')))
  })

  it('follows an edit', async () => {
    declare('edited')
    await bound('edited')
  })

  it('follows an included header', async () => {
    save('native/detail/types.h', '#define DETAIL_EDITED 2\n')
    await bound('DETAIL_EDITED')
  })

  it('follows an included header outside the root', async () => {
    save('../outside/shared.h', 'typedef struct { int outside_field; } shared_record;\n')
    await bound('outside_field')
  })

  it("follows an editor's rename-saves", async () => {
    for (const name of ['renamed_once', 'renamed_twice']) {
      save('native/.api.h.swap', `${GOOD_HEADER}int ${name}(void);\n`)
      renameSync(join(root, 'native/.api.h.swap'), join(root, 'native/api.h'))
      await bound(name)
    }
  })

  it('follows a header that starts and stops matching the glob', async () => {
    save('native/extra.h', 'int from_extra(void);\n')
    await bound('from_extra')
    rmSync(join(root, 'native/extra.h'))
    await eventually(() => expect(bindings()).not.toContain('from_extra'))
    expect(bindings()).toContain(' add(')
  })

  it('follows a missing include that appears, in a folder that did not exist', async () => {
    save('native/api.h', `${GOOD_HEADER}#include "later/deep/missing.h"\n`)
    await printed('later/deep/missing.h')
    save('native/later/deep/missing.h', 'int appeared(void);\n')
    await bound('appeared')
  })

  it('follows a folder that is deleted and made again, as by git checkout', async () => {
    rmSync(join(root, 'native'), { recursive: true })
    save('native/detail/types.h', '')
    declare('checked_out')
    await bound('checked_out')
    save('native/detail/types.h', '#define AFTER_CHECKOUT 3\n')
    await bound('AFTER_CHECKOUT')
  })

  it('ends a burst of saves on the last', async () => {
    for (let count = 1; count <= 20; count++) {
      declare(`burst_${count}_end`)
      await sleep(count % 7)
    }
    await bound('burst_20_end')
    await quiet(200)
    expect(bindings()).toContain('burst_20_end')
  })

  it('shows an error at every build, keeps the last good output, and clears it', async () => {
    const good = bindings()
    save('native/api.h', BAD_HEADER)
    await printed(position)
    await printed(BAD_LINE)
    if (host.built) {
      watcher.forget()
      await rebuildUntil(position)
      await quiet(600)
    }
    expect(bindings()).toBe(good)

    watcher.forget()
    declare('mended')
    await bound('mended')
    if (host.failsWhileWatching && host.built) await printed(host.built)
  })

  it('comes to rest after writing, and leaves unchanged output alone in a rebuild', async () => {
    declare('at_rest')
    await bound('at_rest')
    await quiet(700)
    const stamps = () => sources().map((file) => statSync(file).mtimeMs)
    const before = stamps()
    watcher.forget()
    if (host.built) await rebuildUntil(host.built)
    await quiet(300)
    expect(watcher.output()).not.toMatch(/error/i)
    expect(stamps()).toEqual(before)
  })
})
