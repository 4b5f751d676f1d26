// The fixture of the same name proves the values. These are the cases that need no .NET build.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { findSystemLibclang } from '../../src/clang/locate/system.js'
import { bind } from './headers.js'

const header = readFileSync(join(import.meta.dirname, 'fixtures/default-members/defaults.hpp'), 'utf8')
const bindCpp = (text: string, options = {}) => bind(text, { headerLanguage: 'c++', ...options })
const allText = ({ texts }) => Object.values(texts).join('\n')

it.each([false, true])('names each default value that it cannot give, with shim: %s', async (shim) => {
  const { report } = await bindCpp(header, { shim })
  const skips = report.skipped.filter(({ code }) => code === 'BL220')
  expect(skips.map(({ name, reason }) => [name, /it: (.*?)\. Set/.exec(reason)[1]])).toEqual([
    ['Counted.Default', 'an initialiser or a constructor is not a constant'],
    ['Named.Default', "'name' is an address"],
    ['Secret.Default', "'hidden' is not public"],
    ['Nesting.Default', 'an initialiser or a constructor is not a constant'],
    ['Huge.Default', 'they set more than 1024 values'],
  ])
})

it('gives the same values with the libclang of the system', async () => {
  const libclang = findSystemLibclang()
  expect(libclang).toBeDefined()
  const values = async (options) => allText(await bindCpp(header, options)).match(/value\..* = .*/g)
  expect(await values({ libclang })).toEqual(await values({}))
})

it('chooses a value by target at run time', async () => {
  const result = await bindCpp('struct Word { int bytes = sizeof(long); int one = 1; };', {
    targets: ['win-x64', 'linux-x64'],
  })
  expect(allText(result).replace(/\s+/g, ' ')).toContain(
    'value.one = 1; if (Platform.IsWinX64) { value.bytes = 4; } else { value.bytes = 8; }',
  )
})

it('adds nothing where C++ has no default value', async () => {
  const result = await bindCpp(
    'struct Plain { int a; }; struct Needy { int a = 1; constexpr Needy(int) {} };',
  )
  expect(allText(result)).not.toMatch(/(?:Plain|Needy) Default/)
  expect(result.report.skipped.map(({ code }) => code)).not.toContain('BL220')
})

it('binds a struct whose default is not known even under strict', async () => {
  const result = await bindCpp('int next(); struct Ticket { int number = next(); };', { strict: true })
  expect(result.report.skipped.map(({ code }) => code)).toEqual(['BL220'])
  expect(result.ok).toBe(true)
})
