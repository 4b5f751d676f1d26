import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { buildLibrary, buildProject, runProgram } from '../../../tools/harness/index.js'
import { VITE_DEV } from './support/hosts.js'
import { createWorkspace, eventually, GOOD_HEADER } from './support/workspace.js'

it('calls the native library through bindings that changed while the bundler watched', async () => {
  const { root, out, start, save, bindings } = createWorkspace()
  const server = start(VITE_DEV.watch)
  onTestFinished(() => void server.stop())
  await eventually(() => expect(server.output()).toContain('ready in'))
  expect(bindings()).toContain('first_field')

  // The struct grows and its old field moves, so bindings from before the edit would give a wrong answer.
  save('../outside/shared.h', 'typedef struct { double scale; int first_field; } shared_record;\n')
  save('native/api.h', `${GOOD_HEADER}double scaled(shared_record record);\n`)
  await eventually(() => expect(bindings()).toContain('scaled'))

  save(
    'native/api.c',
    '#include "api.h"\ndouble scaled(shared_record r) { return r.scale * r.first_field; }\n',
  )
  save('Program.cs', 'Console.Write(Demo.Native.scaled(new() { scale = 1.5, first_field = 28 }));\n')
  await buildLibrary(root, 'demo', [join(root, 'native/api.c')])
  const assembly = await buildProject({
    folder: join(root, 'app'),
    language: 'csharp',
    bindings: [out],
    sources: [join(root, 'Program.cs')],
  })
  expect(await runProgram(assembly, [root])).toBe('42')
})
