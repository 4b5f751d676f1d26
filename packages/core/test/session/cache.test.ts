import {
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs'
import { expect, onTestFinished, test, vi } from 'vitest'
import { locateLibclang } from '@bindloom/core'
import { scratch, writeFiles } from '../../../../tools/harness/index.js'
import { installationStamp } from '../../src/output/cache.js'
import { contentsOf } from '../output/folder.js'
import { createProject, errorsOf, libclangProcesses, openSession } from './project.js'

const FILES = {
  'native/lib.h': '#include <size.h>\nenum { SIZE = N };\nint log_all(const char *, ...);\n',
  'second/size.h': '#define N 101\n',
}

async function primed(options = {}) {
  const project = createProject(FILES, { includeDirs: ['first', 'second'], ...options })
  const session = openSession(project)
  const first = await session.refresh()
  expect(errorsOf(first)).toEqual([])
  /** Asserts that the next run generates, and that the one after it does not. */
  const expectMiss = async () => {
    const results = [await session.refresh(), await session.refresh()]
    expect(results.map(({ ok, libraries }) => [ok, libraries[0].cached])).toEqual([
      [true, false],
      [true, true],
    ])
  }
  return { project, session, first, expectMiss }
}

test('a hit starts no process, and replays the diagnostics and the report', async () => {
  const { project, session, first } = await primed()
  await session.close()
  utimesSync(project.path('native/lib.h'), 1, 1)
  const second = await openSession(project).refresh()
  expect(libclangProcesses()).toEqual([])
  expect(second.libraries[0]).toMatchObject({
    cached: true,
    written: [],
    unchanged: first.libraries[0].written,
  })
  expect(second.libraries[0].report).toEqual(first.libraries[0].report)
  expect(second.libraries[0].report.skipped).toMatchObject([{ name: 'log_all' }])
  expect(second.libraries[0].report.files).toContain('out/Bindloom.props')
  expect([second.diagnostics, second.watched]).toEqual([first.diagnostics, first.watched])

  const preview = await project.generate({}, { mode: 'preview' })
  const uncached = await project.generate({}, { mode: 'preview', cache: false })
  expect([preview, uncached].map(({ libraries }) => libraries[0].cached)).toEqual([true, false])
  expect(preview.libraries[0].files).toEqual(uncached.libraries[0].files)
})

test('every change to the inputs or the output is noticed', async () => {
  const { project, expectMiss } = await primed()
  const { atime, mtime } = statSync(project.path('second/size.h'))
  project.write({ 'second/size.h': '#define N 102\n' })
  utimesSync(project.path('second/size.h'), atime, mtime)
  await expectMiss()
  expect(project.output()).toContain('102')

  project.write({ 'first/size.h': '#define N 103\n' })
  await expectMiss()
  expect(project.output()).toContain('103')

  const complete = contentsOf(project.path('out'))
  for (const name of ['Bindloom.props', 'bindloom.manifest.json']) {
    rmSync(project.path(`out/${name}`))
    await expectMiss()
  }
  project.write({ 'out/.bindloom-1-abc.tmp': 'half' })
  await expectMiss()
  expect(contentsOf(project.path('out'))).toEqual(complete)

  project.options.defines = ['X']
  await expectMiss()
  onTestFinished(() => vi.unstubAllEnvs())
  vi.stubEnv('CPATH', project.root)
  await expectMiss()
})

test('a damaged cache is rebuilt', async () => {
  const { project, expectMiss } = await primed()
  const file = project.path(`.cache/${readdirSync(project.path('.cache'))[0]}`)
  const good = readFileSync(file, 'utf8')
  for (const damaged of ['', '\0\0\0', good.slice(0, -20), good.replace('log_all', 'log_ALL')]) {
    writeFileSync(file, damaged)
    await expectMiss()
  }
})

test('another libclang behind the same path is noticed', async () => {
  const link = `${scratch()}/libclang.so`
  symlinkSync((await locateLibclang()).path, link)
  const { project } = await primed({ libclang: link })
  rmSync(link)
  writeFileSync(link, 'not a library')
  expect(errorsOf(await project.generate())).toMatchObject([{ code: 'BL053' }])
})

test('a rebuilt or changed installation has another key', () => {
  const names = ['package.json', 'dist/worker.cjs', 'include/sys/types.h', 'support/csharp/a.cs']
  const root = scratch(Object.fromEntries(names.map((name) => [name, ''])))
  const stamps = [installationStamp(root), installationStamp(root)]
  for (const name of names) {
    writeFiles(root, { [name]: 'changed' })
    stamps.push(installationStamp(root))
  }
  expect(new Set(stamps).size).toBe(names.length + 1)
})

test('the cache lives in node_modules, is optional, and is not written by a check', async () => {
  const project = createProject({ ...FILES, 'node_modules/x': '' }, { includeDirs: ['second'], cache: true })
  const session = openSession(project)
  const run = async (options) => {
    Object.assign(project.options, options)
    return session.refresh()
  }
  expect(errorsOf(await run({ check: true }))[0].code).toBe('BL604')
  expect(await run({ check: false, cache: false })).toMatchObject({ ok: true })
  expect(await run({ check: true, cache: true })).toMatchObject({ ok: true })
  expect(existsSync(project.path('node_modules/.cache'))).toBe(false)
  expect(await run({ check: false, cache: 'node_modules/x/unwritable' })).toMatchObject({ ok: true })
  await run({ cache: true })
  expect(readdirSync(project.path('node_modules/.cache/bindloom'))).toHaveLength(1)
})
