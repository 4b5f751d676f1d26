import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratch, writeFiles } from '../../../../tools/harness/index.js'
import { createConfigLoader } from '../../src/config/config-file.js'
import { findConfigFile, resolveConfigs } from '../../src/index.js'
import { BASIC, configOf, errorsOf } from './resolve.js'

const JSON_TEXT = '{ "$schema": "x.json", "headers": "native/*.h", "namespace": "Größe" }'
const OBJECT = "{ headers: 'native/*.h', namespace: 'Größe' }"
const utf16 = (text) => Buffer.from(text, 'utf16le')
const withConfig = (extension, content) => ({ ...BASIC, [`bindloom.config.${extension}`]: content })

test.each([
  ['JSON', 'json', JSON_TEXT],
  ['JSON with a BOM', 'json', `\ufeff${JSON_TEXT}`],
  ['JSON in UTF-16', 'json', utf16(`\ufeff${JSON_TEXT}`)],
  ['JSON in UTF-16 without a BOM', 'json', utf16(JSON_TEXT)],
  ['JSON in big-endian UTF-16', 'json', utf16(`\ufeff${JSON_TEXT}`).swap16()],
  ['JSON with comments and a trailing comma', 'json', `// a\r\n[/* b */ ${JSON_TEXT},]`],
  [
    'JSON with a code page in a comment',
    'json',
    Buffer.concat([Buffer.from('// ü\n', 'latin1'), Buffer.from(JSON_TEXT)]),
  ],
  ['a module', 'mjs', `export default ${OBJECT}`],
  ['a module in UTF-16', 'mjs', utf16(`\ufeffexport default ${OBJECT}`)],
  ['a module named .js', 'js', `export default await Promise.resolve(${OBJECT})`],
  ...['@bindloom/core', 'bindloom'].flatMap((name) =>
    ['mjs', 'ts'].map((extension) => [
      `a .${extension} file that imports ${name}, which is not installed beside it,`,
      extension,
      `import { defineConfig } from '${name}'\nexport default defineConfig(${OBJECT})`,
    ]),
  ),
  ['CommonJS', 'js', `module.exports = [${OBJECT}]`],
  ['TypeScript with a BOM', 'ts', `\ufeffconst options: object = ${OBJECT}\nexport default options`],
])('%s loads', async (_, extension, content) => {
  expect((await configOf(undefined, withConfig(extension, content))).namespace).toBe('Größe')
})

test('a typo is shown at its place', async () => {
  const text = '{\n  "headers": "native/*.h",\n  "limits": { "tme": 5 }\n}'
  expect(await errorsOf(undefined, withConfig('json', text))).toBe(
    [
      "bindloom.config.json:3:16: error BL001: Unknown option 'limits.tme'. Did you mean 'limits.time'?",
      '    "limits": { "tme": 5 }',
      '                 ^',
    ].join('\n'),
  )
})

test.each([
  [
    'json',
    '{\n  "headers": "a.h"\n  "out": "o"\n}',
    /^bindloom.config.json:3:3: error BL014: .* comma expected/,
  ],
  ['json', '', 'BL014'],
  ['json', Buffer.from(JSON_TEXT, 'latin1'), /:1:\d+: error BL015: .* Save it as UTF-8/],
  ['ts', 'export default {{', /^bindloom.config.ts: error BL014/],
  ['ts', 'export const options = {}', 'BL016'],
  ['mjs', 'throw new Error("no SDK")', /BL014: .* no SDK/],
  ['js', 'export default () => ({})', 'The options must be an object, but got a function'],
])('a broken .%s is explained', async (extension, content, expected) => {
  expect(await errorsOf(undefined, withConfig(extension, content))).toMatch(expected)
})

test('a named config file must exist', async () => {
  expect(await errorsOf(undefined, BASIC, { configFile: 'no.json' })).toContain(
    "'<root>/no.json' does not exist",
  )
})

test('TypeScript comes first, and options that are passed in come before any file', async () => {
  const files = { ...withConfig('json', '{'), 'bindloom.config.ts': '{' }
  const root = scratch(files)
  expect(findConfigFile(root)).toBe(join(root, 'bindloom.config.ts'))
  expect((await configOf({ headers: 'native/*.h' }, files)).namespace).toBe('Zlib')
})

test("a file's paths resolve against its folder, and overrides against the root", async () => {
  const options = {
    headers: '../native/*.h',
    out: 'a',
    includeDirs: ['inc'],
    defines: ['A'],
    namespace: 'Kept',
  }
  const root = scratch({ ...BASIC, 'cfg/my.json': JSON.stringify(options) })
  const overrides = { out: 'b', includeDirs: ['inc'], defines: ['B'], namespace: undefined }
  expect((await resolveConfigs(undefined, { root, configFile: 'cfg/my.json', overrides }))[0]).toMatchObject({
    root: join(root, 'cfg'),
    headers: [join(root, 'native/zlib.h')],
    out: join(root, 'b'),
    includeDirs: [join(root, 'cfg/inc'), join(root, 'inc')],
    defines: ['A', 'B'],
    namespace: 'Kept',
  })
})

test.each(['ts', 'js'])('a changed .%s file is evaluated again, with what it imports', async (extension) => {
  const root = scratch({ 'package.json': '{ "type": "module" }' })
  const load = createConfigLoader()
  for (const version of [1, 2]) {
    const name = `bindloom.config.${extension}`
    const text = `import shared from './shared.ts'\nexport default [${version}, shared]`
    writeFiles(root, { [name]: text, 'shared.ts': `export default ${version} as number` })
    expect(await load({ path: join(root, name), text })).toEqual([version, version])
  }
})
