import { mkdirSync, readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { scratch, writeFiles } from '../../../../tools/harness/index.js'
import { planWatch } from '../../src/session/watch-plan.js'
import { createProject, openSession, OPTIONS, until, watchProject } from './project.js'

const declare = (name) => `int ${name}(void);\n`

test('edits, rename-saves and bursts end in the output for the last save', async () => {
  const project = createProject({ 'native/lib.h': declare('first') })
  const header = project.path('native/lib.h')
  const { produces, results } = await watchProject(project)

  project.write({ 'native/lib.h': declare('edited') })
  await produces('edited')

  project.write({ 'native/lib.h.tmp': declare('renamed_over') })
  renameSync(`${header}.tmp`, header)
  await produces('renamed_over')

  renameSync(header, `${header}~`)
  project.write({ 'native/lib.h': declare('moved_away') })
  await produces('moved_away')

  for (let save = 10; save <= 50; save++) {
    project.write({ 'native/lib.h': declare(`burst_${save}`) })
    await sleep(save % 7)
  }
  await produces('burst_50')
  expect(results.every(({ ok }) => ok)).toBe(true)
})

test('includes are followed: outside the root, missing, shadowed, and through links', async () => {
  const far = scratch({
    'sdk/size.h': '#include "inner/n.h"',
    'sdk/inner/n.h': '#define N 101',
    'real.h': '#define M 201',
  })
  const body = '#include <size.h>\n#include "../linked.h"\nenum { A = N, B = M };\n'
  const project = createProject({ 'native/lib.h': body }, { includeDirs: ['first/inc', join(far, 'sdk')] })
  symlinkSync(join(far, 'real.h'), project.path('linked.h'))
  const { produces, failsWith } = await watchProject(project)

  writeFiles(far, { 'sdk/inner/n.h': '#define N 102' })
  await produces('102')
  writeFiles(far, { 'real.h': '#define M 202' })
  await produces('202')
  project.write({ 'first/inc/size.h': '#define N 103' })
  await produces('103')

  project.write({ 'native/lib.h': `${body}#include "new/folder/late.h"\n` })
  await failsWith({ file: project.path('native/lib.h'), line: 4 })
  expect(project.output()).toContain('103')
  project.write({ 'native/new/folder/late.h': declare('appeared') })
  await produces('appeared')
})

test('headers that match the glob come and go, with their folders', async () => {
  const project = createProject({}, { headers: 'native/**/*.h', namespace: 'Lib' })
  const { produces, failsWith } = await watchProject(project)
  await failsWith({ code: 'BL005' })

  project.write({ 'native/lib.h': declare('first') })
  await produces('first')
  project.write({ 'native/a/b/deep.h': declare('deep_one') })
  await produces('deep_one')
  rmSync(project.path('native/a'), { recursive: true })
  await until(() => expect(project.output()).not.toContain('deep_one'))

  // As `git checkout` does it. The second save shows that the new folder is watched.
  rmSync(project.path('native'), { recursive: true })
  for (const name of ['checked_out', 'edited_after']) {
    project.write({ 'native/lib.h': declare(name) })
    await produces(name)
  }
})

test('a change that raises no event is found by polling', async () => {
  const project = createProject({ 'v1/lib.h': declare('version_1'), 'v2/lib.h': declare('version_2') })
  symlinkSync('v1', project.path('native'))
  const { produces } = await watchProject(project)
  await sleep(200)
  symlinkSync('v2', project.path('next'))
  renameSync(project.path('next'), project.path('native'))
  await produces('version_2')
})

test('a save between a run and the start of watching is not lost', async () => {
  const project = createProject({ 'native/lib.h': declare('first') })
  const session = openSession(project)
  await session.refresh()
  project.write({ 'native/lib.h': declare('in_between') })
  await session.watch(() => {})
  await until(() => expect(project.output()).toContain('in_between'))
})

test('our own output, and saves that change nothing, cause no run', async () => {
  const project = createProject({ 'lib.h': declare('first') }, { headers: '**/*.h', out: '.', shim: true })
  const { results } = await watchProject(project)
  for (const [index, name] of ['second', 'third'].entries()) {
    project.write({ 'lib.h': declare(name) })
    await until(() => expect(results).toHaveLength(index + 2))
    project.write({ 'lib.h': readFileSync(project.path('lib.h')), 'notes.txt': name })
    await sleep(300)
  }
  expect(results.map(({ libraries }) => libraries[0].written.length > 0)).toEqual([true, true, true])
})

test.each(['json', 'mjs'])(
  'a .%s config is loaded when it appears, breaks and changes',
  async (extension) => {
    const project = createProject({ 'native/lib.h': declare('first') })
    const save = (options) =>
      project.write({
        [`bindloom.config.${extension}`]: `${extension === 'mjs' ? 'export default' : ''} ${JSON.stringify({ ...OPTIONS, ...options })}`,
      })
    const { produces, failsWith } = await watchProject(project, null)
    await failsWith({ code: 'BL003' })
    save({ namespace: 'Before' })
    await produces('namespace Before')
    save({ namespce: 'After' })
    await failsWith({ code: 'BL001' })
    save({ namespace: 'After' })
    await produces('namespace After')
  },
)

test('in check mode, the verdict follows the output folder', async () => {
  const project = createProject({ 'native/lib.h': declare('first') }, { check: true })
  const { produces, failsWith } = await watchProject(project)
  for (let round = 0; round < 2; round++) {
    await failsWith({ code: 'BL604' })
    await project.generate({ check: false })
    await produces('first')
    rmSync(project.path('out/Bindloom.props'))
  }
})

test('hundreds of missing paths need few watches', async () => {
  const root = scratch({ 'src/a.h': '' })
  mkdirSync(join(root, 'inc'))
  const missing = Array.from({ length: 500 }, (_, n) =>
    join(root, ['src', 'inc', 'absent'][n % 3], `sys${n}/x.h`),
  )
  const { folders } = await planWatch({
    read: [{ path: join(root, 'src/a.h'), hash: '' }],
    missing,
    searches: [],
  })
  expect([...folders.keys()].sort()).toEqual([root, join(root, 'inc'), join(root, 'src')])
})
