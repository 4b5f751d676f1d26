import { readdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { generate } from '@bindloom/core'
import { expect, test } from 'vitest'
import { run, scratch } from '../../../../tools/harness/index.js'
import { contentsOf } from '../output/folder.js'
import { CORE, createProject, errorsOf, openSession, OPTIONS } from './project.js'

const FILES = {
  'native/lib.h': '#include "more/part.h"\nint first(void);\n',
  'native/more/part.h': 'int part(void);\n',
}

test('the output is the same from any folder, also through a link', async () => {
  const plain = createProject(FILES)
  await plain.generate()
  const odd = createProject(FILES, {}, join(scratch(), 'größe [1] (my 库) {a,b}'))
  const link = join(scratch(), 'link')
  symlinkSync(odd.root, link)
  for (const root of [odd.root, link]) {
    expect(errorsOf(await odd.generate({}, { root }))).toEqual([])
    expect(contentsOf(odd.path('out'))).toEqual(contentsOf(plain.path('out')))
  }
  expect(plain.output()).toContain('part')
})

test('one library that fails does not stop another, and each names its import line', async () => {
  const root = scratch({ 'bad.h': 'int x(', 'good.h': 'int f(void);', 'App.fsproj': '<Project />' })
  const options = ['bad.h', 'good.h'].map((headers) => ({ ...OPTIONS, headers, out: undefined }))
  const result = await generate(options, { root })
  expect([result.ok, ...result.libraries.map(({ ok }) => ok)]).toEqual([false, false, true])
  expect(readdirSync(join(root, 'Generated'))).toEqual(['Good'])
  expect(result.diagnostics.at(-1).message).toContain('<Import Project="Generated/Good/Bindloom.props" />')
  expect(result.watched.files).toEqual(expect.arrayContaining([join(root, 'bad.h'), join(root, 'good.h')]))
})

test('wrong options are a result, not a rejection', async () => {
  expect(await createProject(FILES).generate({ nope: 1 })).toMatchObject({ ok: false, libraries: [] })
})

test('a preview with an inspection writes nothing', async () => {
  const project = createProject(FILES)
  const [{ files, inspection }] = (await project.generate({}, { mode: 'preview', inspect: true })).libraries
  expect(files.map(({ text }) => text).join()).toContain('first')
  expect(inspection.models).toHaveLength(1)
  expect(readdirSync(project.root)).toEqual(['native'])
})

test('runs never overlap', async () => {
  const session = openSession(createProject(FILES))
  const results = await Promise.all([session.refresh(), session.refresh(), session.refresh()])
  expect(results.map(({ libraries }) => libraries[0].cached)).toEqual([false, true, true])
})

test('CommonJS can load the package', async () => {
  const script =
    "console.log(typeof require('@bindloom/core').generate, require('@bindloom/core/schema.json').title)"
  expect(await run(process.execPath, ['-e', script], { cwd: CORE })).toBe('function Bindloom configuration\n')
})
