// Seeded damage to the fixtures' headers must give a header error or bindings that compile, and nothing else.
// BINDLOOM_SEED and BINDLOOM_MUTANTS explore further.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createSession } from '@bindloom/core'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { buildProject, LANGUAGES, scratch } from '../../../../tools/harness/index.js'
import { fixtureHeaders } from './headers.js'
import { AWKWARD_NAMES } from './awkward-names.js'

const SEED = Number(process.env.BINDLOOM_SEED ?? 1)
const MUTANTS = Number(process.env.BINDLOOM_MUTANTS ?? 60)

const TYPES = [
  'char',
  'long',
  'unsigned long',
  '_Bool',
  'double',
  'long double',
  'void *',
  'const char *',
  '__int128',
  'float _Complex',
  'int *const *',
  'long long',
]
const NUMBERS = [
  '0',
  '1',
  '-1',
  '7',
  '33',
  '64',
  '0x80000000',
  '0xFFFFFFFFFFFFFFFF',
  '1e400',
  '1.5f',
  "'x'",
  '"s"',
  '((void *)1)',
]
const C_WORDS =
  /^(?:struct|union|enum|typedef|const|static|extern|inline|define|include|if|ifdef|ifndef|else|endif|undef|pragma|pack|push|pop|void|unsigned|signed|return|__.*)$/
const isType = (token) => /^(?:int|char|short|float|double|size_t)$/.test(token)
const isName = (token) =>
  /^[A-Za-z_]\w*$/.test(token) &&
  !C_WORDS.test(token) &&
  !/^(?:long|_Bool|_Atomic|_Complex|va_list|\w+_t)$/.test(token) &&
  !isType(token)

/** Most of these keep the header valid, so that the generator is what gets tested. */
function mutate(text, [kind, where, what]) {
  const tokens = text.split(/(#\s*include.*|\w+|\S)/)
  const pick = (list, index) => list[index % list.length]
  const at = (test) =>
    pick(
      tokens.flatMap((token, index) => (test(token) ? [index] : [])),
      where,
    )
  const lines = text.split('\n')
  if (kind < 10) {
    const old = tokens[at(isName)]
    return tokens.map((token) => (token === old ? pick(AWKWARD_NAMES, what) : token)).join('')
  }
  if (kind < 15) tokens[at(isType)] = pick(TYPES, what)
  else if (kind < 17) tokens[at((token) => /^\d/.test(token))] = pick(NUMBERS, what)
  else if (kind < 18) tokens[at((token) => token === 'struct')] = 'union'
  else if (kind < 19) tokens[at((token) => /\S/.test(token))] = ''
  else return lines.toSpliced(where % lines.length, 1, pick(lines, what)).join('\n')
  return tokens.join('')
}

it('never gives an internal error, or output that does not compile', async () => {
  const edit = fc.tuple(fc.nat(19), fc.nat(10_000), fc.nat(10_000))
  const mutant = fc.tuple(
    fc.constantFrom(...fixtureHeaders()),
    fc.array(edit, { minLength: 2, maxLength: 8 }),
  )
  const root = scratch({ 'api.h': '' })
  const bindings = []
  const options = { headers: 'api.h', out: 'out', lang: LANGUAGES, layoutChecks: true, namespace: 'Mutant' }
  const session = createSession(options, { root, cache: false, mode: 'preview' })
  for (const [index, [header, edits]] of fc
    .sample(fc.noBias(mutant), { seed: SEED, numRuns: MUTANTS })
    .entries()) {
    const text = edits.reduce(mutate, header)
    writeFileSync(join(root, 'api.h'), text)
    const { ok, diagnostics, libraries } = await session.refresh()
    const errors = diagnostics.filter(({ severity }) => severity === 'error')
    expect(
      errors.filter(({ code, line }) => !/^BL10[12]$/.test(code) || !line),
      text,
    ).toEqual([])
    if (!ok) continue
    const namespace = `Mutant${index}`
    const files = libraries[0].files.map(({ name, text }) => [name, text.replace(/\bMutant\b/g, namespace)])
    bindings.push(scratch({ ...Object.fromEntries(files), 'api.h': text }))
  }
  await session.close()

  expect(bindings.length).toBeGreaterThan(MUTANTS / 5)
  for (const language of LANGUAGES) {
    await buildProject({
      folder: join(root, language),
      language,
      bindings,
      sources: [],
      properties: { OutputType: 'Library' },
    })
  }
})
