export interface Bracketed {
  /** What stands between the commas, untrimmed. */
  items: string[]
  /** Just past the closing bracket. */
  end: number
}

/** The list in the brackets that open at `start`. `code` must have no comments, and no text in its literals. */
export function bracketed(code: string, start: number): Bracketed {
  const items: string[] = []
  let [depth, from, index] = [0, start + 1, start]
  for (; index < code.length; index++) {
    const character = code.charAt(index)
    if ('([{'.includes(character)) depth++
    else if (')]}'.includes(character) && --depth === 0) break
    else if (character === ',' && depth === 1) {
      items.push(code.slice(from, index))
      from = index + 1
    }
  }
  return { items: [...items, code.slice(from, index)], end: index + 1 }
}

/** With spaces for its comments and literals, so that no offset moves. */
export const codeOf = (text: string): string =>
  text.replace(/\/\*[^]*?\*\/|\/\/.*|"(?:\\.|[^"\\\n])*"|(?<!\d\w*)'(?:\\.|[^'\\\n])+'/g, (found) =>
    ' '.repeat(found.length),
  )
