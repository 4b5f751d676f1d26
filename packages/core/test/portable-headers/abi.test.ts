// Compares every definition in the portable headers with the real headers, through clang.
import { existsSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { TARGETS, type Rid } from '../../src/base/targets.js'
import { answer, differences, type Answers } from './answers.js'
import { including, portableArguments, publicHeaders, type Folder } from './headers.js'
import { GLIBC_DIFFERENCES, mingwDifferences } from './known-differences.js'
import { questionsAbout } from './questions.js'

/** These change how later headers are read, or replace what another defines. */
const STATEFUL = /pack|initguid|noreturn|cpuid/
/** It defines only attributes, and clang 14 has no such header. */
const BOUNDS = 'ptrcheck.h'
const X86_INTRINSICS = /intrin\.h|mm3dnow|mm_malloc/

function headersOf(rid: Rid, folders: Folder[]): string[] {
  const { architecture, os } = TARGETS[rid]
  // The other intrinsics headers only include one of these. The real ones are slow to read, so Windows,
  // which shares the definitions, goes without.
  const intrinsics = architecture.startsWith('X') ? 'immintrin.h' : 'arm_neon.h'
  const rest = publicHeaders(rid, folders, 'c').filter(
    (name) =>
      name !== BOUNDS && !STATEFUL.test(name) && !X86_INTRINSICS.test(name) && !name.startsWith('arm'),
  )
  return os === 'windows' ? rest : [intrinsics, ...rest]
}

function realHeaders(folder: string, debianPackage: string): string[] {
  if (!existsSync(folder)) throw new Error(`${folder} is missing: apt-get install ${debianPackage}`)
  return ['-nostdlibinc', '-idirafter', folder]
}

/** Each exception must still match a difference, so that none outlives its reason. */
function expectSame(ours: Answers, theirs: Answers, exceptions: RegExp[]): void {
  const found = Object.entries(differences(ours, theirs))
  const unexpected = found.filter(([name]) => !exceptions.some((pattern) => pattern.test(name)))
  expect.soft(unexpected.flatMap(([, lines]) => lines)).toEqual([])
  expect.soft(exceptions.filter((pattern) => !found.some(([name]) => pattern.test(name)))).toEqual([])
}

describe('glibc', () => {
  const GLIBC = {
    'linux-x64': () => [
      ...realHeaders('/usr/include/x86_64-linux-gnu', 'libc6-dev'),
      '-idirafter/usr/include',
    ],
    'linux-arm64': () => realHeaders('/usr/aarch64-linux-gnu/include', 'libc6-dev-arm64-cross'),
    'linux-arm': () => [
      ...realHeaders('/usr/arm-linux-gnueabihf/include', 'libc6-dev-armhf-cross'),
      '-mfpu=neon',
    ],
  }

  test.each([
    ['linux-x64', []],
    ['linux-arm64', []],
    ['linux-arm', []],
    ['linux-arm', ['-D_FILE_OFFSET_BITS=64', '-D_GNU_SOURCE']],
    ['linux-arm', ['-D_FILE_OFFSET_BITS=64', '-D_TIME_BITS=64']],
  ] as const)('%s %j', async (rid, defines) => {
    const source = including(headersOf(rid, ['builtin', 'libc']))
    const portable = [...portableArguments(rid), ...defines]
    const questions = await questionsAbout(source, portable)
    const ours = await answer(questions, source, portable)
    const real = [`--target=${TARGETS[rid].triple}`, ...GLIBC[rid](), ...defines]

    expect(ours.get('tm.tm_zone offset')).toBe(rid === 'linux-arm' ? '40' : '48')
    expect(ours.get('PRIx8 value')).toContain('c"x\\00"')
    expectSame(ours, await answer(questions, source, real), GLIBC_DIFFERENCES)
  })
})

describe('mingw-w64', () => {
  test.each([
    ['win-x64', 'x86_64', []],
    ['win-x86', 'i686', ['-DUNICODE', '-D_UNICODE']],
    ['win-arm64', 'aarch64', []],
  ] as const)('%s', async (rid, machine, defines) => {
    const headers = ['winsock2.h', ...headersOf(rid, ['builtin', 'libc', 'windows'])]
    const portable = [...portableArguments(rid), '-D_USE_MATH_DEFINES', ...defines]
    const questions = await questionsAbout(including(headers), portable)
    const ours = await answer(questions, including(headers), portable)
    const real = [
      `--target=${machine}-w64-mingw32`,
      ...realHeaders('/usr/share/mingw-w64/include', 'mingw-w64-common'),
      ...[
        '-D_UCRT',
        '-D__MSVCRT_VERSION__=0xE00',
        '-D_WIN32_WINNT=0x0A00',
        '-D_USE_MATH_DEFINES',
        ...defines,
      ],
      ...(machine === 'aarch64' ? [] : ['-mlong-double-64']),
    ]
    const shared = including(headers.filter((name) => !['alloca.h', 'endian.h'].includes(name)))

    expect(ours.get('tagVARIANT.decVal size')).toBe('16')
    expect(ours.get('HKEY_USERS value')).toBe('-2147483645')
    expectSame(ours, await answer(questions, shared, real), mingwDifferences(rid))
  })
})

describe('the Windows types on other targets', () => {
  const source = including(['windows.h', 'ole2.h', 'tchar.h'])
  const args = (rid: Rid) => [...portableArguments(rid), '-DUNICODE', '-D_UNICODE', '-DWIN32_LEAN_AND_MEAN']
  // CHAR must stay plain char to take a string literal, and Linux on Arm makes that unsigned.
  const PLAIN_CHAR = /^(C?CHAR|tagVARIANT\.cVal)$/
  const WIDE_FUNCTIONS = /^_tcs/

  test.each([
    ['linux-x64', 'win-x64', [WIDE_FUNCTIONS]],
    ['linux-arm', 'win-x86', [WIDE_FUNCTIONS, PLAIN_CHAR]],
  ] as const)('%s lays them out as %s does', async (rid, windows, exceptions) => {
    const ofLibc = await questionsAbout(including(['ctype.h', 'stdlib.h', 'string.h']), args(windows))
    const all = await questionsAbout(source, args(windows))
    const questions = new Map(
      [...all].filter(([label]) => !ofLibc.has(label) && !label.endsWith(' identity')),
    )
    const ours = await answer(questions, source, args(rid))

    expect([ours.get('WCHAR size'), ours.get('LONG size')]).toEqual(['2', '4'])
    expectSame(ours, await answer(questions, source, args(windows)), [...exceptions])
  })
})
