// The cookbook may show only code that the fixtures compile and run.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { findFixtures, REPOSITORY } from '../../../../tools/harness/index.js'

const FILES = { c: /\.h$/, csharp: /^check\.cs$/, fsharp: /^check\.fs$/ }
const fixtures = findFixtures(join(import.meta.dirname, 'fixtures'))
const linesOf = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.trim())

function sourceLines({ folder }, language) {
  const names = readdirSync(folder).filter((name) => FILES[language].test(name))
  return names.flatMap((name) => linesOf(readFileSync(join(folder, name), 'utf8')))
}

const recipes = readFileSync(join(REPOSITORY, 'docs/cookbook.md'), 'utf8')
  .split(/^### /m)
  .slice(1)
  .map((text) => ({
    title: text.slice(0, text.indexOf('\n')),
    blocks: [...text.matchAll(/^```(\w*)\n([^]*?)^```/gm)].map(([, language, code]) => ({ language, code })),
  }))

it.each(recipes)('$title', ({ blocks }) => {
  expect(blocks.map(({ language }) => language).join(' ')).toMatch(/^c (json )?csharp fsharp$/)
  const [declaration] = linesOf(blocks[0].code)
  const fixture = fixtures.find((each) => sourceLines(each, 'c').includes(declaration))
  expect(fixture, `a fixture that declares ${declaration}`).toBeDefined()
  for (const { language, code } of blocks) {
    if (language === 'json') expect(fixture.options).toMatchObject(JSON.parse(code))
    else expect(linesOf(code).filter((line) => !sourceLines(fixture, language).includes(line))).toEqual([])
  }
})
