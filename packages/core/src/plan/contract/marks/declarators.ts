// Finds each parameter in a declaration's text, which may still have macros in it.
import { bracketed, codeOf } from '../../../base/brackets.js'
import { MARK_WORD } from '../../../model/marks.js'
import type { Signature } from '../../../model/types.js'

export interface Declarator {
  /** The text of each parameter, with its comments and without its default argument. */
  parameters: string[]
  /** The text on either side of the parameter list. */
  before: string
  after: string
}

const ATTRIBUTE = /^(?:_[A-Z]\w*_|__attribute__|__declspec|decltype|noexcept|throw|alignas)$/
const MARK_CALL = new RegExp(`(?:${MARK_WORD.source})\\s*\\((?:[^()]|\\([^()]*\\))*\\)`, 'g')
const wordPattern = (name: string) => `(?<![\\w~])${name.replace(/\W/g, '\\s*\\$&\\s*')}(?!(?<=\\w)\\w)`
const mentions = (code: string, name: string): boolean => new RegExp(wordPattern(name)).test(code)

/** Undoes the splits inside `std::map<int, int>`. */
function joinTemplates(items: string[]): string[] {
  const count = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0
  const joined: string[] = []
  for (const item of items) {
    const last = joined.at(-1) ?? ''
    const open = count(last, /[a-z_]\w*\s*<(?![<=])/gi) > count(last, /(?<!-)>/g)
    joined.push(open ? `${joined.pop()},${item}` : item)
  }
  return joined
}

/** The parts of `text` that `items` are the code of, from `start` on. */
function textsOf(text: string, start: number, items: string[]): string[] {
  const texts = items.map((item) => text.slice(start, (start += item.length + 1) - 1))
  return texts.map((each, index) => {
    // A comment that ends a line after a comma is about what precedes the comma.
    const trailing = /^[ \t]*\/\*.*?\*\/(?=[ \t]*\n)/
    const own = index > 0 ? each.replace(trailing, '') : each
    return own + (trailing.exec(texts[index + 1] ?? '')?.[0] ?? '')
  })
}

function withoutDefault(text: string): string {
  const code = codeOf(text)
  for (let index = 0; index < code.length; index++) {
    if (code[index] === '=')
      return text.slice(0, index) + (text.slice(index).match(/\/\*.*?\*\//g) ?? []).join('')
    if ('(['.includes(code.charAt(index))) index = bracketed(code, index).end - 1
  }
  return text
}

/** The first list after `name` that has the signature's parameters. Before them it may have COM's `This`. */
export function findDeclarator(text: string, name: string, signature: Signature): Declarator | undefined {
  const code = codeOf(text)
  const names = signature.parameters.map((each) => each.name)
  const head = [`${wordPattern(name)}(?=[\\s)]*\\()`, wordPattern(name)]
    .map((pattern) => name && new RegExp(pattern).exec(code))
    .find(Boolean)
  let from = head ? head.index + head[0].length : 0
  for (const { 0: opening, 1: owner = '', index } of code.matchAll(/(?:\b(\w+)\s*)?\(/g)) {
    const start = index + opening.length
    if (start <= from) continue
    const { items, end } = bracketed(code, start - 1)
    const isMark = owner !== name && (ATTRIBUTE.test(owner) || MARK_WORD.test(owner))
    if (isMark) from = end
    // `(*callback)(int)` and zlib's `OF((int))` have their list further on.
    if (isMark || /^\s*[*^&(]/.test(items[0] ?? '')) continue
    for (const list of [joinTemplates(items), items]) {
      const all = textsOf(text, start, list).filter(
        (each) => !/^\s*(?:void|THIS|\.\.\.)?\s*$/.test(codeOf(each)),
      )
      const parameters = all.slice(all.length === names.length + 1 ? 1 : 0)
      if (parameters.length !== names.length) continue
      if (names.some((each, at) => each && !mentions(codeOf(parameters[at] ?? ''), each))) continue
      return {
        parameters: parameters.map(withoutDefault),
        // One macro may declare several functions.
        before: text.slice(code.lastIndexOf(';', start) + 1, start - 1),
        after: text.slice(end, `${code};`.indexOf(';', end)),
      }
    }
  }
  return undefined
}

/** One field's part of a declaration, which may have several: `int count, *values __counted_by(count)`. */
export function fieldText(text: string, name: string): string {
  const { items } = bracketed(`(${codeOf(text)})`, 0)
  return textsOf(text, 0, items)[items.findIndex((item) => mentions(item.replace(MARK_CALL, ''), name))] ?? ''
}
