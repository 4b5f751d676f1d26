// Each shape of the contract as a function, a C++ method and a COM method, in both languages, normally and checked.
import { join } from 'node:path'
import { hostRid } from '@bindloom/core'
import { beforeAll, describe, expect, it } from 'vitest'
import {
  buildFixtureLibrary,
  buildProject,
  checkProject,
  findFixtures,
  generateFixture,
  LANGUAGES,
  runProgram,
  scratch,
} from '../../../../tools/harness/index.js'
import { fixtureFiles, LAYERS } from './shapes/layers.js'
import { PLANTED, ROWS } from './shapes/rows.js'

const fixtures = findFixtures(scratch(Object.assign({}, ...Object.keys(LAYERS).map(fixtureFiles))))
const layers = fixtures.map(({ name }) => name.slice('as-'.length))
const work = scratch()
const generated = []

beforeAll(async () => {
  for (const fixture of fixtures)
    generated.push(await generateFixture(fixture, work, { targets: [hostRid()] }))
  for (const fixture of generated) await buildFixtureLibrary(fixture, work)
})

it.each(layers)('as a %s, no row stays raw, and the same ones rest on assumptions', (layer) => {
  const { raw, assumed } = generated[layers.indexOf(layer)].result.report
  const rowsIn = (list) =>
    [...new Set(list.map(({ name }) => name.replace(/.*::/, '')))].filter((name) => !name.startsWith('Make'))
  expect(rowsIn(raw).filter((name) => ROWS.some((row) => row.name === name))).toEqual([])
  expect(rowsIn(assumed).sort()).toEqual([
    'Apply',
    'Check',
    'Copy',
    'Fill',
    'Length',
    'Measure',
    'Scale',
    'Sum',
    'Total',
  ])
})

describe.each(LANGUAGES.filter((each) => each === (process.env.BINDLOOM_LANGUAGE ?? each)))(
  '%s',
  (language) => {
    describe.each(['normal', 'checked'])('%s', (mode) => {
      let assembly
      beforeAll(async () => {
        const project = checkProject(generated, join(work, mode), language)
        assembly = await buildProject({
          ...project,
          properties: { BindloomChecked: String(mode === 'checked') },
        })
      })
      const run = (layer, rows) =>
        runProgram(assembly, [work], [`as-${layer}`, ...rows.map(({ name }) => name)])

      it.each(layers)('keeps every shape as a %s', async (layer) => {
        const passed = (await run(layer, ROWS)).match(/(?<=^passed ).*/gm)
        expect(passed).toEqual([...ROWS.map(({ name }) => name), `as-${layer}`])
      })

      if (mode === 'normal') return
      describe.each(layers)('as a %s', (layer) => {
        it.each(PLANTED)('catches the wrong annotation of $name', async (row) => {
          const output = await run(layer, [row])
          expect(output).toContain(`'${LAYERS[layer].key(row.name)}.${row.blames}'`)
          expect(output).toContain(`'${row.remedy}'`)
        })
      })
    })
  },
)
