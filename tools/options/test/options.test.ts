import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { OPTION_GROUPS, optionsSchema } from '../../../packages/core/src/config/schema.js'
import { COMMAND, optionArtifacts, optionRows } from '../artifacts.js'

const names = Object.keys(optionsSchema.entries).filter((name) => name !== '$schema')

test('the schema, the documented type and the reference are current', async () => {
  for (const [path, text] of await optionArtifacts()) {
    expect(readFileSync(path, 'utf8'), `${path} is stale: run '${COMMAND}'`).toBe(text)
  }
})

test('every option has a description and a place in the reference', () => {
  expect(names.filter((name) => optionRows(name)[0]?.name !== name)).toEqual([])
  expect(Object.values(OPTION_GROUPS).flatMap(Object.keys).sort()).toEqual(names.toSorted())
})

test('nested options get rows of their own', () => {
  expect(optionRows('limits').map(({ name, type }) => `${name}: ${type}`)).toEqual([
    'limits: object',
    'limits.time: number',
    'limits.memory: number',
  ])
})
