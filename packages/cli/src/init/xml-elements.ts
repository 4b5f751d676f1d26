// The positions of a document's elements. A DOM would lose the formatting that an edit has to keep.

export interface Element {
  name: string
  /** As written. */
  attributes: string
  /** Zero for the root. */
  depth: number
  start: number
  /** Just past the opening tag. */
  tagEnd: number
  /** Just past the closing tag; `tagEnd` for an empty-element tag. */
  end: number
}

const MARKUP =
  /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|<!DOCTYPE[^>]*>|<(\/?)([\p{L}_][^\s/<>]*)((?:\s+[^\s=/<>]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*(\/?)>|</gsu

/** In document order, or the first thing that is not well formed. */
export function scanElements(text: string): Element[] | { problem: string; at: number } {
  const elements: Element[] = []
  const open: Element[] = []
  for (const { 0: whole, 1: closes, 2: name, 3: attributes = '', 4: empty, index } of text.matchAll(MARKUP)) {
    if (whole === '<') return { problem: 'a tag or comment is malformed', at: index }
    if (name === undefined) continue
    const end = index + whole.length
    if (closes) {
      const element = open.pop()
      if (element?.name !== name) return { problem: `</${name}> has no opening tag to match`, at: index }
      element.end = end
    } else {
      const element = { name, attributes, depth: open.length, start: index, tagEnd: end, end }
      elements.push(element)
      if (!empty) open.push(element)
    }
  }
  const unclosed = open.pop()
  return unclosed ? { problem: `<${unclosed.name}> is never closed`, at: unclosed.start } : elements
}
