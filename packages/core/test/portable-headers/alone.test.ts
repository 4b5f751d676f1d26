// Each portable header stands on its own, on every target and in both languages.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { RIDS, TARGETS } from '../../src/base/targets.js'
import { ABSENT, filesIn, FOLDERS, INCLUDE, including, portableArguments, publicHeaders } from './headers.js'
import { diagnose, LANGUAGES } from './libclang.js'

// Registering the C library's built-ins and searching for GCC would take most of each small parse.
const QUICK = ['-fno-builtin', '--gcc-toolchain=/nonexistent']
const STRICT = ['-Wsystem-headers', '-Wno-pragma-pack']

test.each(RIDS)('every header parses alone, and twice, without a warning on %s', (rid) => {
  const args = [...portableArguments(rid), '-fms-extensions', ...STRICT, ...QUICK]
  const found = LANGUAGES.flatMap((language) =>
    publicHeaders(rid, FOLDERS, language).flatMap((name) => {
      const source = including(name === 'poppack.h' ? ['pshpack1.h', name] : [name, name])
      return diagnose(source, language, args).map((line) => `${name} as ${language}: ${line}`)
    }),
  )
  expect(found).toEqual([])
})

test.each(['win-x64', 'linux-x64', 'osx-arm64'] as const)('a header that %s lacks says so once', (rid) => {
  for (const name of ABSENT[TARGETS[rid].os]) {
    expect(diagnose(including([name]), 'c', portableArguments(rid))).toEqual([
      expect.stringMatching(/error: "(Windows has no|Only \w+ has) /),
    ])
  }
})

test('a header may use the POSIX names that the standard headers leave free', () => {
  const source = `${including(['setjmp.h', 'stdint.h', 'stdio.h', 'string.h', 'time.h', 'wchar.h'])}
    typedef struct own key_t, uint, fd_set;
    enum order { LITTLE_ENDIAN, BIG_ENDIAN };`
  expect(diagnose(source, 'c', portableArguments('linux-x64'))).toEqual([])
})

test("stddef.h and stdarg.h give glibc's __need_ requests nothing else", () => {
  const source = `
    #define __need_size_t
    #include <stddef.h>
    #define __need___va_list
    #include <stdarg.h>
    #if defined(NULL) || defined(offsetof) || defined(va_arg) || defined(__need_size_t)
    #error too much
    #endif
    size_t size; __gnuc_va_list list;
    #include <stddef.h>
    #include <stdarg.h>
    ptrdiff_t distance; va_list arguments; void *nothing = NULL;`
  expect(diagnose(source, 'c', portableArguments('linux-x64'))).toEqual([])
})

test('source annotations expand to nothing', () => {
  const lines = ['sal1.h', 'sal2.h']
    .flatMap((name) => readFileSync(join(INCLUDE, 'windows/detail', name), 'utf8').split('\n'))
    .filter((line) => line.startsWith('#define'))
  expect(lines).toContain('#define _In_reads_(...)')
  expect(lines.filter((line) => !/^#define \w+(\(\.\.\.\))?$/.test(line))).toEqual([])
})

test('no file looks like a real C library, and Windows names are in lower case', () => {
  expect(FOLDERS.flatMap(filesIn).filter((name) => /(features|cdefs)\.h$/.test(name))).toEqual([])
  expect(filesIn('windows').filter((name) => /[A-Z]/.test(name))).toEqual([])
})
