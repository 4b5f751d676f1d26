// How a user learns what is assumed: the summary, the report, the wrapper's comment and `explain`.
import { expect, test } from 'vitest'
import { scratch } from '../../../tools/harness/index.js'
import { bindloom, config, read } from './support.js'

const HEADER = `#include <stddef.h>
#define _In_reads_(count)
extern "C" int sum(const int *values, size_t count);
extern "C" int total(_In_reads_(rows * 2) const int *cells, int rows);
extern "C" void digest(unsigned char *md, unsigned *len);
struct Dsp { void scale(float *dst, const float *src, size_t n); };
struct IUnknown {
  virtual int QueryInterface(const void *iid, void **object) = 0;
  virtual unsigned AddRef() = 0;
  virtual unsigned Release() = 0;
};
struct ISink : IUnknown { virtual int Add(const int *values, int count) = 0; };
`
const COUNT = `'count' is its number of elements`

async function generated(options = {}) {
  const all = {
    headers: 'dsp.hpp',
    out: 'out',
    lang: ['csharp', 'fsharp'],
    targets: ['linux-x64'],
    shim: true,
  }
  const folder = scratch({ 'dsp.hpp': HEADER, ...config({ ...all, edition: 2, ...options }) })
  const run = await bindloom(folder, ['generate', '--report', 'report.json'])
  return { folder, run, report: run.status === 0 && JSON.parse(read(folder, 'report.json')) }
}

test('every assumption is counted, reported, written on its wrapper and explained', async () => {
  const { folder, run, report } = await generated()
  const summary = `4 functions with a safe form, 3 of them on assumptions, and 1 left raw ('bindloom generate --report FILE' lists them)`
  expect(run.stdout).toContain(summary)
  expect((await bindloom(folder, ['generate'])).stdout).toContain(`(cached); ${summary}`)
  expect(report.assumed.map(({ name, parameter }) => `${name}.${parameter}`).sort()).toEqual([
    'Dsp::scale.dst',
    'Dsp::scale.src',
    'ISink::Add.values',
    'digest.len',
    'sum.values',
  ])
  expect(report.assumed).toContainEqual({ name: 'sum', parameter: 'values', assumption: COUNT })
  for (const file of [
    'Api.g.cs',
    'Api.g.fs',
    'Classes.g.cs',
    'Classes.g.fs',
    'Com.g.cs',
    'ComInterfaces.g.fs',
  ])
    expect(read(folder, 'out', file).replaceAll('&apos;', `'`)).toContain(`Assumed of 'values': ${COUNT}.`)

  const explain = async (name) => (await bindloom(folder, ['explain', name])).stdout
  expect(await explain('sum')).toContain(`sum.values: ${COUNT} (assumed)`)
  expect(await explain('total')).toContain('total.cells: an array of rows * 2 elements (header)')
  expect(await explain('Dsp::scale')).toContain(`Dsp::scale.dst: 'n' is its number of elements (assumed)`)
  expect(await explain('ISink::Add')).toContain(`ISink::Add.values: ${COUNT} (assumed)`)
  expect(await explain('digest')).toContain(`Annotate 'digest.len' with 'direction: inout'`)
})

test(`'api.trust: declared' admits no assumption in any layer, and an annotation stands in for one`, async () => {
  const annotations = { 'Dsp::scale.{dst,src}': { length: 'n' } }
  const { report } = await generated({ api: { trust: 'declared' }, annotations })
  expect(report.assumed).toEqual([])
  expect([...new Set(report.raw.map(({ name }) => name))].sort()).toEqual(['ISink::Add', 'digest', 'sum'])
})

test('edition 1 keeps a doubtful wrapper, with a warning that even strict lets pass', async () => {
  const { folder, run } = await generated({ edition: undefined, strict: true, exclude: ['I*', '_In_*'] })
  expect(run.stderr).toMatch(
    /dsp\.hpp:5:\d+: warning BL310: .* Annotate 'digest\.len' with 'direction: inout'/,
  )
  expect(read(folder, 'out/Api.g.cs')).toContain('Digest(Span<byte> md)')
})

test.each([
  ['n *', `'n *' is no expression`],
  ['n * width', `'width' is no other parameter and no constant`],
  ['src + 1', `'src' is no integer parameter`],
  ['4 - 4', `'4 - 4' comes to 0`],
  ['n); Environment.Exit(1', 'is no expression'],
])('refuses the length %s', async (length, cause) => {
  const { run } = await generated({ annotations: { 'Dsp::scale.dst': { length } } })
  expect(run.status).toBe(1)
  expect(run.stderr).toMatch(/dsp\.hpp:6:\d+: error BL302/)
  expect(run.stderr).toContain(cause)
})
