import { join } from 'node:path'
import { expect, test } from 'vitest'
import { buildLibrary, run, scratch, writeFiles } from '../../../tools/harness/index.js'
import { bindloom, config } from './support.js'

const library = (namespace, more = {}) => {
  const name = namespace.toLowerCase()
  const shared = { targets: 'linux-x64', package: { id: `Acme.${namespace}`, version: '1.2.0' } }
  return { headers: `${name}.h`, library: name, namespace, out: namespace, ...shared, ...more }
}

const family = () =>
  scratch({
    'geom.h': 'typedef struct { int x; } point;\npoint origin(void);\n',
    'draw.h': '#include "geom.h"\nint plot(point at);\n',
    'draw.c': '#include "draw.h"\nint plot(point at) { return at.x; }\n',
    ...config([library('Draw', { uses: 'Geom' }), library('Geom')]),
  })

test('explain shows a declaration once, in the library that binds it', async () => {
  const folder = family()
  const explain = async (name) => (await bindloom(folder, ['explain', name, '--json'])).json.declarations
  expect(await explain('point')).toMatchObject([{ namespace: 'Geom', status: 'bound' }])
  expect(await explain('plot')).toMatchObject([{ csharp: expect.stringContaining('global::Geom.point at') }])
})

test("exports asks a library for its own symbols, and not for the used one's", async () => {
  const folder = family()
  await buildLibrary(folder, 'draw', [join(folder, 'draw.c')])
  const { json } = await bindloom(folder, ['exports', 'libdraw.so', '--json'])
  expect(json).toMatchObject({ ok: true, results: [{ bound: 1, missing: [] }] })
})

test("diff sees that a rename in the used library breaks its user's functions", async () => {
  const folder = family()
  await bindloom(folder, ['diff', '--update'])
  writeFiles(
    folder,
    config([library('Draw', { uses: 'Geom' }), library('Geom', { rename: { point: 'Spot' } })]),
  )
  const { status, text } = await bindloom(folder, ['diff'])
  expect(status).toBe(1)
  expect(text).toMatch(/breaking +changed function Draw\.plot: .*Geom\.point.*Geom\.Spot/)
})

test("a library's package depends on that of the one it uses", async () => {
  const folder = family()
  const { status, text } = await bindloom(folder, ['pack'])
  expect(status, text).toBe(0)
  const file = join(folder, 'artifacts/Acme.Draw.1.2.0.nupkg')
  expect(await run('unzip', ['-p', file, 'Acme.Draw.nuspec'])).toContain(
    '<dependency id="Acme.Geom" version="1.2.0"',
  )
  expect(await run('unzip', ['-Z1', file])).not.toContain('Acme.Geom.dll')
})
