// Name patterns, as every option takes them: `*` is any run of characters, `?` is one, `{a,b}` is either.

export type NameMatcher = (name: string) => boolean

function toRegExpSource(pattern: string): string {
  return pattern.replace(/\{([^{}]*)\}|\*+|[?.+^$()|[\]\\{}]/g, (token, choices?: string) => {
    if (choices !== undefined) return `(?:${choices.split(',').map(toRegExpSource).join('|')})`
    if (token.startsWith('*')) return '(.*)'
    return token === '?' ? '.' : `\\${token}`
  })
}

export function nameMatcher(patterns: readonly string[]): NameMatcher {
  if (patterns.length === 0) return () => false
  const expression = new RegExp(`^(?:${patterns.map(toRegExpSource).join('|')})$`)
  return (name) => expression.test(name)
}

/** Applies the first rule that matches. Each `*` of its replacement takes what the same `*` matched. */
export function nameRewriter(rules: Record<string, string>): (name: string) => string {
  const compiled = Object.entries(rules).map(
    ([pattern, replacement]) => [new RegExp(`^${toRegExpSource(pattern)}$`), replacement] as const,
  )
  return (name) => {
    for (const [expression, replacement] of compiled) {
      const match = expression.exec(name)
      let index = 0
      if (match) return replacement.replaceAll('*', () => match[++index] ?? '')
    }
    return name
  }
}
