// Microsoft's source annotations: `_Out_writes_(n)`, and the older `_Out_cap_(n)`, `__out_ecount(n)` and `__RPC__out`.
import { bracketed } from '../../../base/brackets.js'
import { SAL_WORD } from '../../../model/marks.js'
import { expression, extent, type Facts } from './facts.js'

const MARKS = new RegExp(`(${SAL_WORD.source}|\\b_On_failure_)(\\s*\\()?`, 'g')
const CONDITIONAL = /^_(?:When|At|At_buffer|On_failure)_$/
const SIZED = /reads|writes|updates|count|cap|buffer|size/
/** The words before the kind, the kind, and the words after it. */
const PARTS = /^(.*?)_(in|inout|out|outptr|outref|ret|field|pre|post)(_.*)$/

function readExtent(form: string, [first, second]: string[]): Facts {
  if (/to_ptr|ptrdiff/.test(form)) return { end: expression(first) }
  if (/xcount|_x_/.test(form)) return { several: true }
  if (form.includes('_m_')) return extent(`(${expression(first)}) * (${expression(second)})`, false)
  const written = expression(second)
  return {
    ...extent(first, /byte|bcount/.test(form)),
    ...(written && !written.includes('_Inexpressible_') && { written }),
  }
}

function readMark(word: string, items: string[] | undefined, isResult: boolean): Facts {
  if (/^_+reserved/i.test(word)) return { reserved: true }
  if (/^(?:_Null_terminated_|__nullterminated)$/.test(word)) return { text: true }
  const [, outer = '', kind, form = ''] = PARTS.exec(`${word.toLowerCase()}_`) ?? []
  if (!kind || (items && !SIZED.test(form))) return {}
  const deref = outer.includes('deref')
  const facts: Facts = items ? readExtent(form, items) : {}
  if (/_(?:z|string)_/.test(form)) facts.text = true
  const nullable = /_opt_|maybenull/.test(form)
  if (kind === 'field') return nullable ? { ...facts, optional: true } : facts
  if (kind === 'pre' || kind === 'post') {
    // These refine another mark. What holds after the call says nothing of the room that an argument needs.
    const applies = !deref && isResult === (kind === 'post')
    return applies ? facts : items ? { several: true } : {}
  }

  if (!items && !facts.text) facts.single = true
  if (kind === 'ret' || isResult) return { ...facts, optional: nullable }
  facts.direction = kind === 'in' || kind === 'inout' ? kind : 'out'
  // In `__deref_opt_out_opt` the first `opt` is about the argument, and the second about what is stored in it.
  const omissible = deref ? outer.includes('_opt') : form.includes('_opt_')
  if (omissible && kind !== 'in') facts.omissible = true
  if (kind === 'outptr' || kind === 'outref' || (deref && kind === 'out'))
    return { ...facts, allocated: true, optional: deref ? nullable : form.includes('maybenull') }
  if (kind !== 'out') facts.optional = omissible
  // The length is that of the array behind the second pointer, which no fact describes.
  return deref && items
    ? { ...facts, length: undefined, byteLength: undefined, written: undefined, several: true }
    : facts
}

/** `name` is the declared one, which may look like a mark: `FILE *__in`. */
export function readSal(code: string, name: string, isResult: boolean): Facts {
  const facts: Facts = {}
  let from = 0
  for (const { 0: whole, 1: word = '', 2: bracket, index } of code.matchAll(MARKS)) {
    if (index < from || word === name) continue
    const list = bracket ? bracketed(code, index + whole.length - 1) : undefined
    if (list && CONDITIONAL.test(word)) {
      // It holds only sometimes, but may then be an array.
      const inner = readSal(list.items.slice(-1).join(), name, isResult)
      if (inner.length ?? inner.byteLength ?? inner.end ?? inner.several) facts.several = true
    } else if (word === '_NullNull_terminated_') facts.several = true
    else
      Object.assign(
        facts,
        readMark(word, SIZED.test(word) || /range/.test(word) ? list?.items : undefined, isResult),
      )
    if (list && (CONDITIONAL.test(word) || SIZED.test(word))) from = list.end
  }
  return facts
}
