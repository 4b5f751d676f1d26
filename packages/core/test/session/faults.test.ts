import { existsSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { run } from '../../../../tools/harness/index.js'
import { contentsOf } from '../output/folder.js'
import {
  createProject,
  errorsOf,
  libclangProcesses,
  openSession,
  startScript,
  until,
  watchProject,
} from './project.js'

// Written with the digraph for `#`, so that these reach clang and are not refused from their text.
const doubling = (first) =>
  [`#define M0 ${first}`, ...Array.from({ length: 60 }, (_, n) => `%:define M${n + 1} M${n} M${n}`), ''].join(
    '\n',
  )

/** Keeps the preprocessor busy for ever, in constant memory. */
const HANG = `${doubling('')}#if M60 1\n#endif\n`
const RUNAWAY = `${doubling('x')}#define ID(x) x\nID(M60)\n`
const GOOD = { 'native/lib.h': 'int first(void);\n' }

/** A project whose libclang runs `statements` as it is loaded. */
async function withFakeLibclang(statements) {
  const includes = ['signal', 'stdio', 'stdlib', 'unistd'].map((name) => `#include <${name}.h>\n`).join('')
  const source = `${includes}__attribute__((constructor)) static void start(void) { ${statements} }`
  const project = createProject({ ...GOOD, 'fake.c': source }, { libclang: 'fake.so' })
  await run('cc', ['-shared', '-fPIC', '-o', 'fake.so', 'fake.c'], { cwd: project.root })
  return project
}

async function expectNoOrphan(parent) {
  onTestFinished(() => libclangProcesses(parent.pid).forEach((pid) => process.kill(pid, 'SIGKILL')))
  expect(libclangProcesses(parent.pid)).toHaveLength(1)
  parent.kill('SIGKILL')
  await until(() => expect(libclangProcesses(parent.pid)).toEqual([]))
}

test('a hang costs one generation, and the watcher knows the files that led to it', async () => {
  const project = createProject({
    'native/lib.h': '#include "../deep/bad.h"\nint mended(void);\n',
    'deep/bad.h': HANG,
  })
  project.options.limits = { time: 1 }
  const { produces, failsWith } = await watchProject(project)
  await failsWith({ code: 'BL060', message: expect.stringContaining('after 1 s') })
  expect(libclangProcesses()).toEqual([])
  project.options.limits = {}
  project.write({ 'deep/bad.h': '// nothing\n' })
  await produces('mended')
})

test('a save that mends a hang does not wait for the time limit', async () => {
  const project = createProject(GOOD, { limits: { time: 3600 } })
  const { produces, session, results } = await watchProject(project)
  project.write({ 'native/lib.h': HANG })
  const stuck = session.refresh()
  setTimeout(() => project.write({ 'native/lib.h': 'int mended(void);\n' }), 500)
  expect(await stuck).toMatchObject({ ok: true })
  await produces('mended')
  expect(results.every(({ ok }) => ok)).toBe(true)
})

test('runaway memory is stopped, and the last good output stays', async () => {
  const project = createProject(GOOD, { limits: { memory: 400 } })
  const { produces, failsWith } = await watchProject(project)
  project.write({ 'native/lib.h': RUNAWAY })
  await failsWith({ code: 'BL061', message: expect.stringContaining('400 MB') })
  expect(project.output()).toContain('first')
  project.write({ 'native/lib.h': 'int mended(void);\n' })
  await produces('mended')
})

test('a crash costs one generation, and a process that dies while idle costs none', async () => {
  const project = createProject(GOOD, { cache: false })
  const session = openSession(project)
  await session.refresh()
  project.write({ 'native/lib.h': HANG })
  const crashing = session.refresh()
  const killer = setInterval(() => libclangProcesses().forEach((pid) => process.kill(pid, 'SIGKILL')), 500)
  onTestFinished(() => clearInterval(killer))
  expect(errorsOf(await crashing)).toMatchObject([{ code: 'BL062' }])
  clearInterval(killer)

  project.write(GOOD)
  expect(await session.refresh()).toMatchObject({ ok: true })
  const [idle] = libclangProcesses()
  process.kill(idle, 'SIGKILL')
  await until(() => expect(() => process.kill(idle, 0)).toThrow())
  expect(await session.refresh()).toMatchObject({ ok: true })
})

test('closing a session ends a generation that hangs', async () => {
  const session = openSession(createProject({ 'native/lib.h': HANG }))
  const stuck = session.refresh()
  await until(() => expect(libclangProcesses()).toHaveLength(1))
  await session.close()
  expect(errorsOf(await stuck)).toMatchObject([{ code: 'BL064' }])
  expect(libclangProcesses()).toEqual([])
})

test('a process that is parsing does not outlive a killed parent', async () => {
  const project = createProject({ ...GOOD, 'hang.h': HANG })
  const { child, printed } = startScript(
    project,
    `const session = core.createSession(options, { root })
     await session.refresh()
     options.headers = 'hang.h'
     setTimeout(() => console.log('stuck'), 500)
     await session.refresh()`,
  )
  await until(() => expect(printed()).toContain('stuck'))
  await expectNoOrphan(child)
})

test('a process whose main thread is stuck in native code does not outlive a killed parent', async () => {
  const project = await withFakeLibclang('fclose(fopen(getenv("STUCK"), "w")); for (;;) sleep(1);')
  const { child } = startScript(project, 'await core.generate(options, { root })', {
    STUCK: project.path('stuck'),
  })
  await until(() => expect(existsSync(project.path('stuck'))).toBe(true))
  await expectNoOrphan(child)
})

test('a segmentation fault is an error that names the signal', async () => {
  const project = await withFakeLibclang('fputs("last words", stderr); raise(SIGSEGV);')
  expect(errorsOf(await project.generate())).toMatchObject([
    { code: 'BL062', message: expect.stringMatching(/SIGSEGV.*\nlast words/) },
  ])
})

test('a session that is never closed lets Node exit, and leaves no process', async () => {
  const script = 'console.log((await core.createSession(options, { root }).refresh()).ok)'
  const { child, printed, ended } = startScript(createProject(GOOD), script)
  expect([await ended, printed()]).toEqual([0, 'true\n'])
  await until(() => expect(libclangProcesses(child.pid)).toEqual([]))
})

test('after a kill in the middle of writing, the next run repairs the folder', async () => {
  const killer = `
    import fs from 'node:fs'
    import { syncBuiltinESMExports } from 'node:module'
    const { renameSync } = fs
    fs.renameSync = (from, to) => {
      renameSync(from, to)
      if (to.endsWith('.g.cs')) process.kill(process.pid, 'SIGKILL')
    }
    syncBuiltinESMExports()`
  const project = createProject({ ...GOOD, 'killer.mjs': killer }, { lang: ['csharp', 'fsharp'] })
  await project.generate()
  const complete = contentsOf(project.path('out'))

  project.write({ 'native/lib.h': 'int second(void);\n' })
  const NODE_OPTIONS = `--import=${pathToFileURL(project.path('killer.mjs'))}`
  await startScript(project, 'await core.generate(options, { root })', { NODE_OPTIONS }).ended
  expect(project.output()).toMatch(/second.*first|first.*second/s)

  project.write(GOOD)
  expect(errorsOf(await project.generate())).toEqual([])
  expect(contentsOf(project.path('out'))).toEqual(complete)
})

test('two processes that generate into one folder never mix their files', async () => {
  const project = createProject({ 'native/lib.h': 'int NAME(void);\n' }, { cache: false })
  const sessions = ['csharp', 'fsharp'].map((lang) =>
    openSession(project, { ...project.options, lang, defines: { NAME: `for_${lang}` } }),
  )
  const complete = []
  for (const session of sessions) {
    await session.refresh()
    complete.push(contentsOf(project.path('out')))
  }
  for (let round = 0; round < 15; round++) {
    const results = await Promise.all(sessions.map((session) => session.refresh()))
    expect(results.flatMap(errorsOf)).toEqual([])
    expect(complete).toContainEqual(contentsOf(project.path('out')))
  }
})
