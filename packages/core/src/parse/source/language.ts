// Tells a C++ header from a C one. Trying C++ whenever C fails would be simpler, but it would turn a typo in a C
// header into bindings with mangled names.
import type { SourceFile } from './source-files.js'

const CPP_EXTENSION = /\.(?:hpp|hh|hxx|h\+\+|ipp|tpp)$/i
const anyOf = (...patterns: RegExp[]) => new RegExp(patterns.map((pattern) => pattern.source).join('|'), 'm')

/** No C compiler accepts these. */
const CERTAIN = anyOf(
  /\bnamespace\s+[\w:]*\s*\{/,
  /\btemplate\s*<\s*(?:class\b|typename\b|>)/,
  /(?:^|[;}])[ \t]*class\s+\w[\w\s]*[:{]/,
  /\bvirtual\s+[\w~]+[\s*&]*[\w(]/,
  /\busing\s+(?:namespace\b|\w+\s*=)/,
  /\benum\s+class\s+\w+\s*[:{]/,
  /\bextern\s*"/,
  /\bstd::/,
  /^[ \t]*#\s*include\s*<\w+>/,
)

/** These also occur in C, or in C23. */
const LIKELY = anyOf(
  CERTAIN,
  /\b(?:class|template|constexpr|nullptr|noexcept|operator)\b/,
  /\b(?:public|protected|private)\s*:/,
  /\b(?:struct|enum)\s+\w+\s*:[\w\s:,]+\{/,
  /[;{}:]\s*~\w+\s*\(\s*\)/,
  /\w[\s*&]+\w+\s*\([^()]*\w\s*&\s*\w*\s*[,)]/,
  /\w[\s*&]+\w+\s*\([^()=]*\w\s*=[^=]/,
)

/** What C23 made keywords, or added. */
export const C23 =
  /\b(?:bool|true|false|nullptr|constexpr|static_assert|alignas|alignof|thread_local|typeof_unqual|auto)\b|\[\[/

/** The code without macro definitions, and without the conditionals that mention `__cplusplus`. */
function unconditionalCode(code: string): string {
  const kept: string[] = []
  const open: boolean[] = []
  for (const line of code.replace(/\\\r?\n/g, ' ').split('\n')) {
    const directive = /^\s*#\s*(\w+)/.exec(line)?.[1]
    if (directive?.startsWith('if')) open.push(/cplusplus|CINTERFACE|^\s*#\s*if\s+0\b/.test(line))
    else if (directive === 'elif' && line.includes('cplusplus')) open.splice(-1, 1, true)
    else if (directive === 'endif') open.pop()
    else if ((!directive || directive === 'include') && !open.includes(true)) kept.push(line)
  }
  return kept.join('\n')
}

function matches(file: SourceFile, syntax: RegExp): boolean {
  if (CPP_EXTENSION.test(file.path)) return true
  const code = file.text.compactCode
  return syntax.test(code) && syntax.test(unconditionalCode(code))
}

export const isCpp = (file: SourceFile): boolean => matches(file, CERTAIN)

/** For a file that does not parse as C. */
export const mayBeCpp = (file: SourceFile): boolean => matches(file, LIKELY)

/** For a file that does not parse as C17. */
export const mayBeC23 = (file: SourceFile): boolean => C23.test(file.text.compactCode) && !isCpp(file)

/** The language that a `-std=` or `-x` among the arguments implies. */
export function languageOfArguments(args: string[]): 'c' | 'c++' | undefined {
  const [, standard, named] = / -std=(?:c|gnu|iso)(\+\+|\d)| -x ?c(\+\+|\b)/.exec(` ${args.join(' ')}`) ?? []
  const found = standard ?? named
  return found === undefined ? undefined : found === '++' ? 'c++' : 'c'
}
