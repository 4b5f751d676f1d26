import { chmodSync, existsSync, readFileSync, rmSync } from 'node:fs'
import { basename, join } from 'node:path'
import { hostRid } from '@bindloom/core'
import { afterEach, expect, vi } from 'vitest'
import { callLibrary, scratch } from '../../../../tools/harness/index.js'
import { createProject, errorsOf } from '../session/project.js'

afterEach(() => vi.unstubAllEnvs())

export const HEADER = 'int answer(void);\n'
export const source = (value) => `#include "calc.h"\nint answer(void) { return ${value}; }\n`

export function nativeProject(files, options, root = scratch()) {
  const project = createProject({ 'native/calc.h': HEADER, ...files }, options, root)
  const library = (name = 'libcalc.so') => project.path(`out/.native/${hostRid()}/${name}`)
  return {
    ...project,
    library,
    call: (symbol = 'answer', name = 'libcalc.so') => callLibrary(library(name), symbol),
    /** Returns the names of the files that were put in place. */
    async build(more = {}) {
      const result = await project.generate(more)
      expect(errorsOf(result)).toEqual([])
      return result.libraries[0].native.built.map((file) => basename(file))
    },
    errors: async (more = {}) => errorsOf(await project.generate(more)),
  }
}

/** Puts a script before the compiler. The function gives what was compiled or linked since it was last called. */
export function spyOnCompiler(compiler = 'cc') {
  const folder = scratch({
    spy: `#!/bin/sh\nprintf '%s\\n' "$@" >> "$(dirname "$0")/log"\nexec ${compiler} "$@"\n`,
  })
  chmodSync(join(folder, 'spy'), 0o755)
  vi.stubEnv('CC', join(folder, 'spy'))
  return () => {
    const log = join(folder, 'log')
    const words = existsSync(log) ? readFileSync(log, 'utf8').split('\n') : []
    rmSync(log, { force: true })
    const outputs = words.filter((_, index) => words[index - 1] === '-o')
    return outputs.map((each) => basename(each).replace(/-\w+\.o$/, '')).sort()
  }
}
