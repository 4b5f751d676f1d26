// Parses text with the libclang that users get. It has no built-in headers to fall back on.
import koffi from 'koffi'
import { locateLibclang } from '../../src/clang/locate/locate.js'

// Otherwise each of some two thousand small parses starts a thread.
process.env.LIBCLANG_NOTHREADS = '1'

const library = koffi.load((await locateLibclang()).path)
const ClangString = koffi.struct({ data: 'void *', flags: 'uint' })
const UnsavedFile = koffi.struct({ name: 'str', contents: 'str', length: 'ulong' })
const parse = library.func('clang_parseTranslationUnit', 'void *', [
  ...['void *', 'str', 'const char **', 'int'],
  ...[koffi.pointer(UnsavedFile), 'uint', 'uint'],
])
const disposeUnit = library.func('void clang_disposeTranslationUnit(void *)')
const countDiagnostics = library.func('uint clang_getNumDiagnostics(void *)')
const getDiagnostic = library.func('void *clang_getDiagnostic(void *, uint)')
const format = library.func('clang_formatDiagnostic', ClangString, ['void *', 'uint'])
const textOf = library.func('clang_getCString', 'str', [ClangString])
const index = library.func('void *clang_createIndex(int, int)')(0, 0)

const WITH_LOCATION = 1

export const LANGUAGES = ['c', 'c++'] as const

/** The warnings and errors. Function bodies are checked too. */
export function diagnose(source: string, language: 'c' | 'c++', args: string[]): string[] {
  const all = ['-x', language, ...(language === 'c++' ? ['-std=c++20'] : []), ...args]
  const file = { name: 'main.c', contents: source, length: Buffer.byteLength(source) }
  const unit = parse(index, file.name, all, all.length, file, 1, 0)
  if (!unit) throw new Error(`libclang refused ${all.join(' ')}`)
  const lines = Array.from({ length: countDiagnostics(unit) }, (_, i) =>
    textOf(format(getDiagnostic(unit, i), WITH_LOCATION)),
  )
  disposeUnit(unit)
  // Some arguments suit only some targets, and libclang 14 cannot be told to keep quiet about that.
  return lines.filter((line) => !line.includes('argument unused'))
}
