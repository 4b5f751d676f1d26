// Tells a C++ header from a C one. Trying C and then C++ would be simpler, but it would turn a typo in a C
// header into bindings with mangled names.
import type { SourceFile } from './source-files.js'

const CPP_EXTENSION = /\.(?:hpp|hh|hxx|h\+\+|ipp|tpp)$/i
const CPP_SYNTAX = new RegExp(
  [
    /\bnamespace\s+[\w:]*\s*\{/,
    /\btemplate\s*</,
    /\bclass\s+\w[\w\s]*[:{;]/,
    /\b(?:public|protected|private)\s*:(?!\s*\d)/,
    /\bvirtual\s+[\w~]/,
    /\bconstexpr\s+\w/,
    /\busing\s+(?:namespace\b|\w+\s*=)/,
    /\bextern\s*"/,
    /\bstd::/,
    /\bstruct\s+\w+\s*:\s*\w/,
    /\benum\s+\w+\s*:[\w\s:]+\{/,
    /~\w+\s*\(\s*\)\s*[;{]/,
    /[(,]\s*(?:const\s+)?\w+\s*&\s*\w+\s*[,)]\s*;/,
    /^[ \t]*\[\[/,
    /^[ \t]*#\s*include\s*<\w+>/,
  ]
    .map((pattern) => pattern.source)
    .join('|'),
  'm',
)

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

export function looksLikeCpp(file: SourceFile): boolean {
  if (CPP_EXTENSION.test(file.path)) return true
  const code = file.text.compactCode
  return CPP_SYNTAX.test(code) && CPP_SYNTAX.test(unconditionalCode(code))
}
