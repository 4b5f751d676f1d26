// BL1xx: reading and parsing headers.
import type { Message } from './diagnostic.js'

const DECLARED_IN: [RegExp, string][] = [
  [/^(?:size_t|ptrdiff_t|wchar_t)$/, 'stddef.h'],
  [/^u?int(?:\d+|ptr)_t$/, 'stdint.h'],
  [/^FILE$/, 'stdio.h'],
  [/^bool$/, 'stdbool.h'],
  [/^va_list$/, 'stdarg.h'],
]

/** For a header that expects its user to have included a standard one first, or defined a macro. */
function unknownNameRemedy(message: string): string {
  const name = /^unknown type name '(\w+)'/.exec(message)?.[1] ?? ''
  const header = DECLARED_IN.find(([names]) => names.test(name))?.[1]
  if (!header) {
    const isMacro = /^_*[A-Z][A-Z\d]*(?:_[A-Z\d]+)+_*$|^[A-Z]+(?:API|EXPORT|CALL)$/.test(name)
    return isMacro
      ? `. If it is a macro that your build defines, add it to 'defines': '${name}=' defines it as nothing.`
      : ''
  }
  const cpp = name === 'bool' ? ` If this is C++, set 'headerLanguage'.` : ''
  return `. Include <${header}>, or add '-include', '${header}' to 'clangArgs'.${cpp}`
}

export const parseMessages = {
  compilerError: (message: string, targets: string[]): Message => ({
    code: 'BL101',
    message: `${message}${targets.length > 0 ? ` (for ${targets.join(', ')})` : ''}${unknownNameRemedy(message)}`,
  }),
  missingInclude: (name: string, targets: string[]): Message => ({
    code: 'BL102',
    message: `'${name}' was not found${targets.length > 0 ? ` for ${targets.join(', ')}` : ''}. Add its folder to 'includeDirs', or name a 'sysroot' if it is another platform's system header.`,
  }),
  targetDropped: (targets: string[], cause: string): Message => ({
    code: 'BL103',
    message: `No bindings for ${targets.join(', ')}: ${cause}. Give each a 'sysroot', or list the targets you want under 'targets'.`,
  }),
  rejectedArguments: (args: string[]): Message => ({
    code: 'BL104',
    message: `clang could not start with these arguments: ${args.join(' ')}. Check 'clangArgs'.`,
  }),
  notText: (): Message => ({
    code: 'BL105',
    message: `This file has a NUL byte, so it is binary and not a header. Remove the byte, or narrow 'headers' to C and C++ headers.`,
  }),
  tooLarge: (megabytes: number): Message => ({
    code: 'BL106',
    message: `This file is over the limit of ${megabytes} MB for a header. Split it, or leave it out of 'headers'.`,
  }),
  unreadable: (cause: string): Message => ({
    code: 'BL107',
    message: `This header cannot be read (${cause}). Check that it is a file and that you may read it.`,
  }),
  legacyEncoding: (): Message => ({
    code: 'BL108',
    message: `This line is not UTF-8, and such lines were read as Windows-1252. If it is something else, set 'encoding', for example to 'gbk' or 'shift_jis'.`,
  }),
  wrongEncoding: (encoding: string): Message => ({
    code: 'BL109',
    message: `This file is neither UTF-8 nor valid ${encoding}. Correct 'encoding', or save the file as UTF-8.`,
  }),
  needsSystemHeaders: (): Message => ({
    code: 'BL110',
    message: `the headers need this machine's C library, which does not describe that platform`,
  }),
  badDeclaration: (option: string, message: string): Message => ({
    code: 'BL111',
    message: `The option ${option} does not compile against the headers: ${message}. Correct its C types.`,
  }),
  hostFailed: (host: string, others: string[]): Message => ({
    code: 'BL112',
    message: `The headers do parse for ${others.join(', ')}. If they are not meant for ${host}, list their platforms under 'targets'.`,
  }),
  unclosedBody: (): Message => ({
    code: 'BL101',
    message: `this function's body never ends; add the missing '}'`,
  }),
  ruinousMacro: (name: string): Message => ({
    code: 'BL115',
    message: `'${name}' expands to more than a billion tokens. Simplify the macro, or do not use it here.`,
  }),
  readAsCpp: (): Message => ({
    code: 'BL116',
    message: `This is not C but is valid C++, so the functions are imported by their mangled names. Set 'headerLanguage' to say which is meant.`,
  }),
  readAsC23: (): Message => ({
    code: 'BL118',
    message: `This was read as C23, so the functions are imported by their plain names. If the library is C++, set 'headerLanguage' to 'c++'; 'c' confirms the choice.`,
  }),
  retargets: (flag: string): Message => ({
    code: 'BL117',
    message: `The clang argument '${flag}' would give every target one platform's layouts. Remove it, and name the platform under 'targets'.`,
  }),
  tooDeep: (limit: number): Message => ({
    code: 'BL114',
    message: `The types here are nested more than ${limit} deep. Flatten them, or leave this header out of 'headers'.`,
  }),
  unincludablePath: (): Message => ({
    code: 'BL113',
    message: `C cannot include a file whose path has a line break, or both '"' and '>'. Rename it.`,
  }),
}
