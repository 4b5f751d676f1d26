// What MIDL's comments and SAL's macros say about each parameter of a declaration.

export interface Marks {
  in: boolean
  out: boolean
  retval: boolean
  /** It may be null. */
  optional: boolean
  /** It points to several elements. */
  sized: boolean
  /** It is text that ends at a NUL. */
  string: boolean
  /** It is declared as `REFGUID` or one of its kin, which C spells as a pointer. */
  guid?: 'iid' | 'other'
}

const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g
const MIDL_COMMENT = /\/\*\s*((?:\[[^\]]*\]\s*)+)(?:\([^*]*\)\s*)?\*\//g
const SAL =
  /\b(?:_(?:COM_|Deref_(?:opt_)?)?(?:In|Out|out|Inout|inout|Outptr)_\w*|__(?:RPC__)?(?:deref_(?:opt_)?)?(?:in|out|inout)(?:_\w*)?)\b/g
const SIZED = /reads|writes|updates|count|cap_|buffer|bytes|^(?:size|length|max|first|last)_is$/

/** The parameter lists in a declaration, each split at its commas. A macro's arguments look like one too. */
function listsOf(source: string): string[][] {
  const code = source.replace(COMMENT, (comment) => ' '.repeat(comment.length))
  const lists: string[][] = []
  let depth = 0
  let start = 0
  for (const { 0: mark, index } of code.matchAll(/[(),]/g)) {
    if (mark === '(') depth++
    if (depth === 1) {
      if (mark === '(') lists.push([])
      else lists.at(-1)?.push(source.slice(start, index))
      start = index + 1
    }
    if (mark === ')') depth--
  }
  return lists
}

function marksIn(text: string): Marks {
  const midl = new Set(
    [...text.matchAll(MIDL_COMMENT)].flatMap(([, marks = '']) => marks.match(/\w+/g) ?? []),
  )
  const code = text.replace(COMMENT, ' ')
  const sal = code.match(SAL) ?? []
  const says = (pattern: RegExp) => sal.some((word) => pattern.test(word))
  const guid = /\bREF(IID|GUID|CLSID|FMTID)\b/.exec(code)?.[1]
  return {
    in: midl.has('in') || says(/_in(?:out)?(?:_|$)/i),
    out: midl.has('out') || says(/_(?:in)?out(?:ptr)?(?:_|$)/i),
    retval: midl.has('retval'),
    // The `_opt` of `__deref_out_opt` is about what is written, not about the pointer to it.
    optional: midl.has('unique') || midl.has('ptr') || says(/^(?!.*deref_(?:in|out)).*_opt(?:_|$)/i),
    sized: [...midl, ...sal].some((word) => SIZED.test(word)),
    string: midl.has('string') || says(/_(?:z_?|string)$/),
    guid: guid === undefined ? undefined : guid === 'IID' ? 'iid' : 'other',
  }
}

/** `names` are those of the last parameters, as C's `This` may come before them. */
export function readMarks(source: string, names: string[]): Marks[] {
  const fits = (list: string[]) =>
    list.length >= names.length && names.every((name, index) => list.at(index - names.length)?.includes(name))
  const list = listsOf(source).findLast(fits)
  return names.map((_, index) => marksIn(list?.at(index - names.length) ?? ''))
}
