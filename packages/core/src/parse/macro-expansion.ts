// Estimates what macros expand to from their text, so that clang is never asked to expand a ruinous one.

export interface MacroText {
  functionLike: boolean
  /** With comments and the insides of literals blanked. A function-like macro's starts with its parameters. */
  body: string
}

export interface Expansion {
  /** About how many tokens it has. */
  size: number
  /** About how many times it repeats an argument. */
  repeats: number
  /** False when it holds something that no expression can. */
  expression: boolean
}

const TOKENS = /[\w$.]+|\S/g
const PLAIN: Expansion = { size: 1, repeats: 1, expression: true }
const MAX_DEPTH = 500

/** Its first brace follows a type, as in `(Rgba){0}` and `Rgba{0}`, and opens neither a block nor a definition. */
const LITERAL = /^[^{]*[\w)>]\s*\{/
const BLOCK = /\b(?:do|else|if|try|namespace|extern)\b|\b(?:struct|union|enum|class)\b[\s\w:]*\{/

function couldBeExpression(body: string): boolean {
  if (/;|_Pragma|__pragma/.test(body)) return false
  if (/[{}]/.test(body) && (!LITERAL.test(body) || BLOCK.test(body))) return false
  // In an initialiser, a comma outside any brackets would start another declarator.
  if (body.includes(',') && !/[([{]/.test(body)) return false
  const count = (pattern: RegExp) => body.match(pattern)?.length ?? 0
  return count(/[([]/g) === count(/[)\]]/g) && count(/\{/g) === count(/\}/g)
}

export function estimateExpansions(macros: Map<string, MacroText>): Map<string, Expansion> {
  const known = new Map<string, Expansion>()

  function estimate(name: string, depth: number): Expansion {
    const macro = macros.get(name)
    if (!macro || known.has(name) || depth > MAX_DEPTH) return known.get(name) ?? PLAIN
    // A macro does not expand inside itself.
    known.set(name, PLAIN)
    const start = macro.functionLike ? macro.body.indexOf(')') + 1 : 0
    const parameters = macro.body.slice(0, start).replace('...', '__VA_ARGS__').match(/\w+/g) ?? []
    const uses = new Map(parameters.map((parameter) => [parameter, 0]))
    const result = { size: 0, repeats: 1, expression: macro.functionLike || couldBeExpression(macro.body) }
    // What stands in the parentheses of a call is repeated as often as the callee repeats it.
    const weights = [1]
    let previous = PLAIN
    for (const token of macro.body.slice(start).match(TOKENS) ?? []) {
      const weight = weights.at(-1) ?? 1
      if (token === '(') weights.push(weight * previous.repeats)
      else if (token === ')' && weights.length > 1) weights.pop()
      const used = uses.get(token)
      if (used !== undefined) uses.set(token, used + weight)
      previous = used === undefined ? estimate(token, depth + 1) : PLAIN
      result.size += weight * previous.size
      result.expression &&= macro.functionLike || previous.expression
    }
    result.repeats = macro.functionLike ? Math.max(1, ...uses.values()) : previous.repeats
    known.set(name, result)
    return result
  }

  for (const name of macros.keys()) estimate(name, 0)
  return known
}
