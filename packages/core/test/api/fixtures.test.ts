import { join } from 'node:path'
import { expect, it } from 'vitest'
import { fixtureSuite } from '../../../../tools/harness/suite.js'

const fixture = fixtureSuite(join(import.meta.dirname, 'fixtures'))

it('reports what stayed raw, and the annotation that would lift it', () => {
  const reasons = Object.fromEntries(
    (fixture('facts').result.report?.raw ?? []).map(({ name, reason }) => [name, reason]),
  )
  expect(reasons).toEqual({
    fact_unknown_owner: expect.stringMatching(/'fact_unknown_owner.return' with 'free', or 'owned: false'/),
    fact_unknown_lifetime: expect.stringMatching(/'fact_unknown_lifetime.callback' with 'lifetime'/),
    fact_unknown_size: expect.stringMatching(/'fact_unknown_size.text' with 'length'/),
    fact_free_name: expect.stringMatching(/'fact_free_name.name' may be freed/),
  })
})

it('leaves raw what a convention cannot settle', () => {
  expect(fixture('conventions').result.report.raw.map(({ name }) => name)).toEqual([
    'vc_buf_free',
    'vc_tree_owner',
    'vc_merge',
  ])
})
