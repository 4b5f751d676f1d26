// The words with which a header describes its pointers. The compiler drops them, so they are read from the text.

/** clang's bounds attributes that take an argument. ptrcheck.h has a macro for each, with `__` before it. */
export const BOUNDS = [
  'counted_by',
  'counted_by_or_null',
  'sized_by',
  'sized_by_or_null',
  'ended_by',
  'terminated_by',
]

const CLANG = `_*(?:${BOUNDS.join('|')}|lifetimebound)_*|__null_terminated`
/** `_In_reads_`, `_COM_Outptr_`, `_Field_size_`. */
const SAL =
  '_(?:COM|Deref|In|Inout|Out|Outptr|Outref|Ret|Field|Pre|Post|Reserved|(?:Null)+|When|At)_(?:\\w*_)?'
/** `__in`, `__deref_out_opt`, `__RPC__in_ecount_full`, but not a name such as `__in_addr`. */
const OLD_SAL =
  '__(?:RPC__)?(?:deref_(?:opt_)?)?(?:in|out|inout|field(?=_.count))(?:_(?:opt|n?z|[ebx]count|part|full|string))*'

export const SAL_WORD = new RegExp(`\\b(?:${SAL}|${OLD_SAL}|__reserved|__nullterminated)\\b`)
export const MARK_WORD = new RegExp(`\\b(?:${CLANG})\\b|${SAL_WORD.source}`)

/** Whether a text has such a word, or one of MIDL's comments. */
export const hasMarks = (text: string): boolean => MARK_WORD.test(text) || /\/\*\s*\[\w/.test(text)
