// The fixture exception-specifications runs the overrides. Here they are read in other ways.
import { expect, it } from 'vitest'
import { findSystemLibclang } from '../../src/clang/locate/system.js'
import { bind } from '../raw/headers.js'

const HEADER = `constexpr bool yes = true;
struct Gate { virtual int a() noexcept(false); virtual int b() noexcept(!yes); virtual int c() noexcept(yes); };`

it.each([
  ['for every default target', {}],
  ['with the libclang of the system', { libclang: findSystemLibclang() ?? 'missing' }],
  ['in C++14, where it is no part of the type', { clangArgs: ['-std=c++14'], targets: ['linux-x64'] }],
])('evaluates noexcept(expression) %s', async (_, options) => {
  const { texts } = await bind(HEADER, { headerLanguage: 'c++', shim: true, ...options })
  const overrides = Object.values(texts)
    .join()
    .match(/int \(\w\)\(\).* override/g)
  expect(overrides).toEqual(['int (a)() override', 'int (b)() override', 'int (c)() noexcept override'])
})
