// The attributes that an IDL compiler leaves in comments: `/* [size_is][out] */`, `/* [in, size_is(count)] */`.
import { bracketed } from '../../../base/brackets.js'
import { expression, extent, type Facts } from './facts.js'

/** A comment with anything else in it is prose. */
const COMMENT = /\/\*\s*((?:\[[^\]]*\]\s*)+(?:\([^/]*?\)\s*)?)\*\//g

export function readMidl(text: string): Facts {
  const marks = new Map<string, string[]>()
  for (const [, comment = ''] of text.matchAll(COMMENT)) {
    let from = 0
    for (const { 0: whole, 1: word = '', 2: bracket, index } of comment.matchAll(/(\w+)(\s*\()?/g)) {
      if (index < from) continue
      const list = bracket ? bracketed(comment, index + whole.length - 1) : undefined
      marks.set(word, list?.items.map((item) => expression(item)) ?? [])
      from = list?.end ?? from
    }
  }
  const facts: Facts = {}
  const [reads, writes] = [marks.has('in'), marks.has('out')]
  if (reads || writes) facts.direction = reads && writes ? 'inout' : reads ? 'in' : 'out'
  if (marks.has('retval')) facts.retval = true
  if (marks.has('string')) facts.text = true
  if (marks.has('unique') || marks.has('ptr')) {
    if (writes) facts.omissible = true
    if (reads || !writes) facts.optional = true
  }
  if (![...marks.keys()].some((word) => /^(?:size|length|max|min|first|last)_is$/.test(word))) return facts

  // `size_is(, *count)` has a size for each level of pointer.
  const [size, inner] =
    marks.get('size_is') ?? marks.get('max_is')?.map((last) => last && `${last} + 1`) ?? []
  const allocated = !size && inner && facts.direction === 'out'
  const written = marks.get('length_is')?.[allocated ? 1 : 0]
  return {
    ...facts,
    ...extent(allocated ? inner : size, false),
    ...(allocated && { allocated: true }),
    ...(written && !marks.has('first_is') && { written }),
  }
}
