import { expect, test } from 'vitest'
import { formatDiagnostic, formatResult } from '../../src/diagnostics/format.js'

const root = '/app'
const error = {
  severity: 'error',
  code: 'BL100',
  message: 'expected ;',
  file: '/app/native/a.h',
  line: 3,
  column: 7,
}
const skip = (reason) => ({
  ...error,
  severity: 'warning',
  code: 'BL201',
  message: `is ${reason}`,
  skip: reason,
})
const library = {
  config: { namespace: 'Zlib', out: '/app/Generated' },
  mode: 'write',
  ok: true,
  written: [],
  removed: [],
}
const result = (diagnostics, ...libraries) => ({ root, milliseconds: 41.6, diagnostics, libraries })

test('a diagnostic reads like a compiler’s, with the caret under a column that counts bytes', () => {
  expect(formatDiagnostic({ ...error, sourceLine: '\té = x y' }, { root })).toBe(
    'native/a.h:3:7: error BL100: expected ;\n  \té = x y\n  \t    ^',
  )
  expect(formatDiagnostic({ ...error, file: '/usr/include/zlib.h' }, { root })).toMatch(
    /^\/usr\/include\/zlib.h:3:7: /,
  )
  expect(formatDiagnostic({ severity: 'notice', code: 'BL050', message: 'hello' })).toBe(
    'notice BL050: hello',
  )
})

test('a very long line is cut around the column', () => {
  const sourceLine = `${'a'.repeat(5000)}X${'b'.repeat(5000)}`
  const [, shown, caret] = formatDiagnostic({ ...error, column: 5001, sourceLine }).split('\n')
  expect(shown.length).toBeLessThan(200)
  expect(shown[caret.indexOf('^')]).toBe('X')
})

test('control characters from a header never reach the terminal', () => {
  const hostile = 'a\x1b]0;title\x07\x9b2J\r\u202eb\0'
  const diagnostic = { ...skip(hostile), file: `/app/${hostile}\n.h`, sourceLine: hostile }
  const printed = [
    formatDiagnostic(diagnostic, { root }),
    ...formatResult(result(Array(9).fill(diagnostic))).warnings,
  ]
  expect(printed.join('').replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u)
  expect(printed[0].split('\n')).toHaveLength(3)
})

test('colour appears only when asked for', () => {
  expect(formatDiagnostic(error, { color: true })).toContain('\x1b[1;31merror BL100:\x1b[0m')
  expect(formatDiagnostic(error, { color: false })).not.toContain('\x1b')
})

test('a generation is one line for each library', () => {
  const line = (...libraries) => formatResult(result([], ...libraries)).info
  const paths = (...names) => names.map((name) => `/app/Generated/${name}`)
  expect(line({ ...library, cached: true })).toEqual(['Zlib: Generated is up to date (cached), 42 ms'])
  expect(line({ ...library, written: paths('A.g.cs'), removed: paths('B.g.cs') })).toEqual([
    'Zlib: wrote A.g.cs and removed B.g.cs in Generated, 42 ms',
  ])
  expect(line({ ...library, written: paths('a', 'b', 'c', 'd') }, library)).toEqual([
    'Zlib: wrote 4 files in Generated\nZlib: Generated is up to date, 42 ms',
  ])
  expect(line({ ...library, ok: false })).toEqual([])
})

test('many skips are summarised by reason, unless verbose', () => {
  const skips = ['inline', 'variadic', 'variadic', 'variadic'].map(skip)
  expect(formatResult(result(skips)).warnings).toEqual([
    expect.stringContaining('Skipped 4 declarations: 3 variadic, 1 inline.'),
  ])
  expect(formatResult(result(skips), { verbose: true }).warnings).toHaveLength(4)
  expect(formatResult(result(skips.slice(0, 1))).warnings).toEqual([
    'native/a.h:3:7: warning BL201: is inline',
  ])
})

test('a flood of errors is cut short, unless verbose', () => {
  const flood = result(Array(25).fill(error))
  expect(formatResult(flood).errors.at(-1)).toBe('And 5 more errors.')
  expect(formatResult(flood, { verbose: true }).errors).toHaveLength(25)
})
