import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { fixtureSuite } from '../../../../tools/harness/suite.js'

const fixture = fixtureSuite(join(import.meta.dirname, 'fixtures'), { layoutChecks: true })
const reportOf = (name) => fixture(name).result.report

describe('reports', () => {
  it('names each function that .NET cannot call, with its line and a remedy', () => {
    const { skipped, bound } = reportOf('exotic-types')
    const functions = skipped.filter(({ kind }) => kind === 'function')
    expect(functions.map(({ name, line, code }) => [name, line, code])).toEqual([
      ['ld_half', 22, 'BL211'],
      ['conjugate', 23, 'BL211'],
      ['scale', 24, 'BL211'],
      ['exotic_copy', 25, 'BL212'],
    ])
    expect(functions[0].reason).toMatch(/'long double'.*by pointer.*linux-x64, linux-arm64 only/)
    expect(bound).toContainEqual({ name: 'with_callback', kind: 'function' })
  })

  it('lists what differs between targets', () => {
    const unix = ['linux-x64', 'linux-arm64', 'osx-arm64']
    const { differences, layoutGroups } = reportOf('platform-differences')
    const find = (name, what) => differences.find((each) => each.name === name && each.what === what)?.groups
    expect(find('unix_only', 'availability')).toEqual([unix])
    expect(find('SEPARATOR', 'value')).toEqual([['win-x64'], unix])
    expect(find('descriptor_next', 'signature')).toBeDefined()
    expect(find('native_separator', 'signature')).toBeUndefined()
    expect(find('channel', 'layout')).toEqual([['win-x64'], ['linux-x64', 'linux-arm64'], ['osx-arm64']])
    expect(layoutGroups).toHaveLength(3)
  })

  it('needs no conditional layout where one declaration is right everywhere', () => {
    expect(reportOf('callbacks').layoutGroups).toHaveLength(1)
    expect(reportOf('windows-style').layoutGroups).toHaveLength(1)
    expect(reportOf('records').differences.map(({ name }) => name)).toEqual(['Lbl'])
  })

  it('skips nothing that the shim reaches', () => {
    expect(reportOf('shim').skipped).toEqual([])
  })
})
