import { join } from 'node:path'
import { generate } from '@bindloom/core'
import { expect, test } from 'vitest'
import { scratch } from '../../../../tools/harness/index.js'
import { createProject, OPTIONS } from './project.js'

test('the report lists the files that were read, also from the cache', async () => {
  const outside = scratch({ 'far.h': 'typedef int far_int;\n' })
  const { root } = createProject({
    'bindloom.config.json': JSON.stringify({ ...OPTIONS, includeDirs: ['include', outside] }),
    'native/api.h': '#include <near.h>\n#include <far.h>\nnear_int add(far_int a);\n',
    'include/near.h': 'typedef int near_int;\n',
    'include/unused.h': '',
  })
  for (const cached of [false, true]) {
    const [library] = (await generate(undefined, { root })).libraries
    expect(library.cached).toBe(cached)
    // The host's compiler includes this one by itself.
    expect(library.report.inputs.filter((path) => !path.endsWith('stdc-predef.h'))).toEqual([
      join(outside, 'far.h'),
      'bindloom.config.json',
      'include/near.h',
      'native/api.h',
    ])
  }
})
