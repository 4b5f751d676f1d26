import { chmodSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, expect, test, vi } from 'vitest'
import { scratch } from '../../../../tools/harness/index.js'
import { deliver } from '../../src/output/deliver.js'
import { codesOf, contentsOf, files, generated } from './folder.js'

// After `disk.allowed` calls, each of `disk.failing` throws. When they all do, it is as if the process had died.
const disk = vi.hoisted(() => ({ allowed: Infinity, failing: [], code: '' }))

vi.mock('node:fs', async (original) => {
  const fs = await original()
  const faulty =
    (name) =>
    (path, ...rest) => {
      if (!disk.failing.includes(name) || disk.allowed-- > 0) return fs[name](path, ...rest)
      if (name === 'writeFileSync' && disk.allowed === -1) fs.writeFileSync(path, rest[0].slice(0, 40))
      throw Object.assign(new Error(disk.code), { code: disk.code })
    }
  return {
    ...fs,
    ...Object.fromEntries(['writeFileSync', 'renameSync', 'rmSync'].map((name) => [name, faulty(name)])),
  }
})

const EVERY_CALL = ['writeFileSync', 'renameSync', 'rmSync']
const VERSIONS = [
  { 'A.g.cs': 'a1', 'B.g.cs': 'b1', 'Old.g.cs': 'old' },
  { 'A.g.cs': 'a2', 'B.g.cs': 'b2', 'New.g.cs': 'new' },
  { 'A.g.cs': 'a3', 'B.g.cs': 'b3' },
  { 'A.g.cs': 'a4' },
]

const mend = () => Object.assign(disk, { allowed: Infinity, failing: [] })
afterEach(mend)

async function folderAt(version) {
  const out = scratch()
  await deliver(out, files(VERSIONS[version]), 'write')
  return out
}

/** The error, or nothing if the fault came too late to matter. */
async function writeWithFault(out, version, fault) {
  Object.assign(disk, fault)
  return deliver(out, files(VERSIONS[version]), 'write')
    .then(
      () => undefined,
      (error) => error.message,
    )
    .finally(mend)
}

test('two kills in a row, at any two steps, leave whole files, and the next run repairs the set', async () => {
  const whole = VERSIONS.flatMap(Object.values).map(generated)
  const expected = contentsOf(await folderAt(3))
  const kill = (out, version, allowed) =>
    writeWithFault(out, version, { allowed, failing: EVERY_CALL, code: 'EIO' })
  let pairs = 0
  for (let first = 0, more = true; more; first++) {
    for (let second = 0, killed = true; killed; second++, pairs++) {
      const out = await folderAt(0)
      more = Boolean(await kill(out, 1, first))
      killed = Boolean(await kill(out, 2, second))
      for (const [name, text] of Object.entries(contentsOf(out)))
        if (name.endsWith('.cs')) expect(whole).toContain(text)
      expect(codesOf(await deliver(out, files(VERSIONS[3]), 'write'))).toEqual([])
      expect(contentsOf(out), `killed after ${first} and ${second} steps`).toEqual(expected)
    }
  }
  expect(pairs).toBeGreaterThan(100)
})

test.each([0, 1, 2, 3])('a disk that fills after %i files keeps the last good output', async (allowed) => {
  const out = await folderAt(0)
  const before = contentsOf(out)
  const error = await writeWithFault(out, 1, { allowed, failing: ['writeFileSync'], code: 'ENOSPC' })
  expect(error).toBe(`BL603: Cannot write to '${out}': the disk is full. Free some space.`)
  expect(contentsOf(out)).toEqual(before)
})

test('a read-only disk is named', async () => {
  const error = await writeWithFault(await folderAt(0), 1, { allowed: 0, failing: EVERY_CALL, code: 'EROFS' })
  expect(error).toContain('the disk is read-only')
})

test('a folder without write permission is fine while it is up to date', async () => {
  const out = await folderAt(0)
  const before = contentsOf(out)
  const user = process.geteuid()
  chmodSync(out, 0o555)
  // Permissions do not bind root.
  if (user === 0) process.seteuid(65534)
  try {
    expect(await writeWithFault(out, 0, {})).toBeUndefined()
    expect(await writeWithFault(out, 1, {})).toContain('permission is denied')
  } finally {
    process.seteuid(user)
    chmodSync(out, 0o755)
  }
  expect(contentsOf(out)).toEqual(before)
})

test('a file in the place of the folder is named', async () => {
  const root = scratch({ out: 'mine' })
  for (const out of ['out', 'out/below']) {
    expect(await writeWithFault(join(root, out), 0, {})).toContain('a file stands where a folder is needed')
  }
})
