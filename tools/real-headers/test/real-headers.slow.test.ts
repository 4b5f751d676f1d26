import { beforeAll, expect, it } from 'vitest'
import { hostPlatform } from '../../cross/platforms.js'
import { LANGUAGES } from '../../harness/dotnet.js'
import type { Examiner } from '../../oracle/examiner.js'
import { buildReporter, examine } from '../../oracle/oracle.js'
import type { Subject } from '../../oracle/subject.js'
import { LEAST_SHARE, measureCoverage } from '../coverage.js'
import { bindLibrary, LIBRARIES } from '../libraries.js'

const { rid } = hostPlatform()
const subjects: Subject[] = []
let reporter: Examiner

beforeAll(async () => {
  for (const real of LIBRARIES) subjects.push(await bindLibrary(real))
  reporter = await buildReporter(subjects, rid, LANGUAGES)
})

it.for(LIBRARIES)('$name agrees with the compiler, and its functions link', async (real) => {
  const { inquiry, mismatches, unchecked } = await examine(
    subjects[LIBRARIES.indexOf(real)],
    rid,
    reporter,
    LANGUAGES,
  )
  expect(mismatches).toEqual([])
  expect(unchecked).toEqual([])
  const { share, unbound } = await measureCoverage(real, inquiry, reporter, LANGUAGES)
  expect(share, unbound.join('\n')).toBeGreaterThanOrEqual(LEAST_SHARE)
})
