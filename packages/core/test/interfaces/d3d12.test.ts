// Debian's directx-headers-dev. `npm run cross` also calls these bindings, in both languages.
import { expect, it } from 'vitest'
import { buildProject, scratch } from '../../../../tools/harness/index.js'
import { compilerSlots, inspect, plannedSlot } from './slots.js'

const HEADER = '/usr/include/directx/d3d12.h'
const TARGETS = ['win-x64', 'linux-x64']

it("compiles d3d12.h, with the compiler's slots and one API in both of its forms", async () => {
  const options = { headers: HEADER, targets: TARGETS }
  const { plan, report, out } = await inspect(options)
  const { interfaces } = plan.interfaces.com
  expect(interfaces.length).toBeGreaterThan(80)
  expect(interfaces.filter(({ iid, implementation }) => !iid || !implementation)).toEqual([])
  expect(report.skipped.filter(({ kind }) => kind !== 'macro')).toEqual([])

  const cpp = await inspect({ ...options, headerLanguage: 'c++' })
  const surface = ({ interfaces }) =>
    Object.fromEntries(
      // ID3DInclude has no IUnknown, so it is a C struct in one form and a C++ class in the other.
      interfaces.surface.flatMap(({ name, signature }) =>
        name.startsWith('ID3DInclude') ? [] : [[name, signature]],
      ),
    )
  expect(surface(cpp.plan)).toEqual(surface(plan))

  const methods = interfaces.flatMap((each) => each.methods)
  const uses = methods.map(({ call }, index) => `auto use${index} = &${call.nativeName};`)
  for (const rid of TARGETS) {
    const slots = await compilerSlots(rid, [`#include "${HEADER}"`, ...uses].join('\n'), ['-fms-extensions'])
    const expected = [...slots].map(([method, slot]) => [method.replace(/\(.*/, ''), slot])
    expect(Object.fromEntries(methods.map(({ call }) => [call.nativeName, plannedSlot(call, rid)]))).toEqual(
      Object.fromEntries(expected.filter(([method]) => !method.startsWith('IUnknown::'))),
    )
  }

  const properties = { OutputType: 'Library' }
  await buildProject({ folder: scratch(), language: 'csharp', bindings: [out], sources: [], properties })
})
