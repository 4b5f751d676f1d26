import { describe, expect, test } from 'vitest'
import { config, createWorkspace } from './workspace.js'

describe('a workspace of several projects', () => {
  const { affected, json, run } = createWorkspace(
    {
      'shared/project.json': '{ "name": "shared" }',
      'shared/include/types.h': 'typedef int count;\n',
      'libs/calc/bindloom.config.json': config({
        headers: 'native/*.h',
        includeDirs: ['../../overrides', '../../shared/include'],
        project: '../../app/App.csproj',
        out: undefined,
      }),
      'libs/calc/native/calc.h': '#include <types.h>\ncount add(count a, count b);\n',
      'app/project.json': '{ "name": "app" }',
      'app/App.csproj': '<Project Sdk="Microsoft.NET.Sdk" />\n',
      'globbed/package.json': '{ "name": "globbed" }',
      'globbed/bindloom.config.json': config({ headers: '../sdk (old)/**/*.h', out: '../sdk (old)/out' }),
      'sdk (old)/a.h': 'int a(void);\n',
      'broken/bindloom.config.json': '{ "haeders": "a.h" }',
    },
    { generateTargetName: 'bindings' },
  )

  test.each([
    ['an included header of another project', 'shared/include/types.h', ['app', 'libs-calc', 'shared']],
    ['a header of that project that is not included', 'shared/include/unused.h', ['shared']],
    ['a header that was looked for', 'overrides/types.h', ['app', 'libs-calc']],
    ['a new match of a glob', 'sdk (old)/deep/b.h', ['globbed']],
  ])('%s affects the right ones', async (_, file, projects) => {
    expect(await affected(file)).toEqual(projects)
  })

  test('a target lists its files', async () => {
    const { bindings, pack } = (await json('show', 'project', 'libs-calc')).targets
    expect(bindings.inputs).toContain('{workspaceRoot}/libs/calc/bindloom.config.json')
    expect(bindings.outputs).toContain('{workspaceRoot}/app/Generated/Bindloom.props')
    expect(pack.outputs).toEqual(['{projectRoot}/artifacts/Calc.1.0.0.nupkg'])
  })

  test('a wrong config fails only its own targets, and an output folder may look like a glob', async () => {
    const { tasks, output } = await run('bindings')
    expect(tasks).toEqual({
      'broken:bindings': 'failed',
      'globbed:bindings': 'ran',
      'libs-calc:bindings': 'ran',
    })
    expect(output).toContain("Did you mean 'headers'?")
  })
})

test('a header that another target writes is read after that target', async () => {
  const { run, read, write } = createWorkspace({
    'lib/bindloom.config.json': config({ headers: 'built/api.h' }),
    'lib/built/api.h': 'int first(void);\n',
    'lib/api.in': 'int first(void);\n',
    'lib/project.json': JSON.stringify({
      name: 'lib',
      targets: { header: { command: 'cp lib/api.in lib/built/api.h' }, generate: { dependsOn: ['header'] } },
    }),
  })
  // As by default, the plugin has a process of its own here.
  await run('generate', { NX_ISOLATE_PLUGINS: 'true' })
  write({ 'lib/api.in': 'int second(void);\n' })
  await run('generate')
  expect(read('lib/Generated/Native.g.cs')).toContain('second')
})
