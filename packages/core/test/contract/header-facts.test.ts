// What is read from a header's marks, through the real parser. Each case is a declaration and what it states.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { buildLibrary } from '../../../../tools/harness/native.js'
import { locateLibclang } from '../../src/clang/locate/locate.js'
import { findSystemLibclang } from '../../src/clang/locate/system.js'
import { readFieldFacts, readHeaderFacts } from '../../src/plan/contract/header-facts.js'
import { parseDocs } from '../../src/plan/docs.js'
import { generate } from '@bindloom/core'
import { scratch } from '../../../../tools/harness/scratch.js'
import { readDeclarations } from './read-declarations.js'

const IN = { direction: 'in', optional: false }
const OUT = { direction: 'out' }
const RECEIVES = { ...OUT, allocated: true, optional: false }
const ONE = { single: true }

/** `F` stands for the name. The facts are by parameter, with `return` for the result. */
type Case = [declaration: string, facts: Record<string, object>]

// prettier-ignore
const BOUNDS: Case[] = [
  ['void F(int *__counted_by(n) p, int n)', { p: { length: 'n' } }],
  ['void F(int n, int p[__counted_by(n)])', { p: { length: 'n' } }],
  ['void F(void *__sized_by(size * count) p, int size, int count)', { p: { byteLength: 'size * count' } }],
  ['void F(int *__counted_by_or_null((w * h) / 8) p, int w, int h)', { p: { length: '(w * h) / 8', optional: true } }],
  ['void F(void *__sized_by_or_null(16) p)', { p: { byteLength: 16, optional: true } }],
  ['void F(const int *__ended_by(last) p, const int *last)', { p: { end: 'last' } }],
  ['void F(int *__attribute__((counted_by(n))) p, int n)', { p: { length: 'n' } }],
  ['void F(void *p __attribute__((__sized_by__(n))), int n)', { p: { byteLength: 'n' } }],
  ['void F(int *p [[clang::counted_by(n + 1)]], int n)', { p: { length: 'n + 1' } }],
  ['int *__counted_by(n) F(int n)', { return: { length: 'n' } }],
  ['void *__sized_by_or_null(*n) F(int *n)', { return: { byteLength: '*n', optional: true } }],
  ['void F(int *__counted_by(*n) *p, int *n)', { p: { length: '*n', allocated: true } }],
  ['void F(int *__counted_by(n) const *p, int n)', {}],
  ['void F(char *__null_terminated *__counted_by(n) p, int n)', { p: { length: 'n' } }],
  ['void F(const char *__null_terminated s, int *__terminated_by(0) p)', { s: { text: true }, p: { terminated: true } }],
  ['void F(int *__terminated_by(-1) p)', { p: { several: true } }],
  ['int *F(int *p __attribute__((lifetimebound)), int *q)', { p: { bound: true } }],
  ['int *F(int *p [[clang::lifetimebound]], int *q [[msvc::lifetimebound]])', { p: { bound: true }, q: { bound: true } }],
  ['void F(int *p [[clang::lifetimebound]])', { p: { bound: true } }],
  ['void F(int *p, int n /* not __counted_by(n) */)', {}],
  ['void F(void (*each)(int *__counted_by(n) p, int n))', { each: { callback: { result: {}, parameters: [{ length: 'n' }, {}] } } }],
  ['void F(visit_fn each)', { each: { callback: { result: {}, parameters: [{ byteLength: 'size' }, {}] } } }],
  ['void F(int *p, int n); void F(int *__counted_by(n) p, int n)', { p: { length: 'n' } }],
]

const HIDING = `
#ifndef __has_feature
#define __has_feature(x) 0
#endif
#if __has_feature(bounds_safety)
#define LIB_COUNT(count) __counted_by(count)
#define LIB_END(e) __attribute__((ended_by(e)))
#else
#define LIB_COUNT(count)
#define LIB_END(e)
#endif
#if __has_attribute(sized_by)
#define LIB_SIZED(n) __attribute__((sized_by(n)))
#else
#define LIB_SIZED(n)
#endif
#if __has_include(<ptrcheck.h>)
#include <ptrcheck.h>
#define LIB_MAYBE(n) __counted_by_or_null(n)
#else
#define LIB_MAYBE(n)
#endif
#if defined(_MSC_VER) && defined(_PREFAST_)
#define LIB_BOUND [[msvc::lifetimebound]]
#define LIB_WRITES(n) _Out_writes_(n)
#elif defined(LIB_NEVER)
#define LIB_BOUND __attribute__((lifetimebound))
#else
#define LIB_BOUND
#define LIB_WRITES(n)
#endif
#ifdef LIB_NEVER
#define LIB_UNIT(n) LIB_SIZED(n)
#define LIB_UNSURE(n) __sized_by(n)
#elif defined(LIB_NEVER_EITHER)
#define LIB_UNSURE(n) __counted_by(n)
#else
#define LIB_UNIT(n) LIB_COUNT(n)
#define LIB_UNSURE(n)
#endif
/* #define LIB_PLAIN(n) __counted_by(n) */
#define LIB_PLAIN(n)
#define LIB_PAIRS(n) \\
  LIB_COUNT(2 * (n))
#define LIB_ALIAS LIB_COUNT
#define LIB_ARRAY(type, name) type *LIB_COUNT(name##_count) name, int name##_count
#define LIB_DECLARE(name) void name##_other(int *p, int n); void name(int *LIB_COUNT(n) p, int n)
#define OF(list) list
`

// prettier-ignore
const HIDDEN: Case[] = [
  ['void F(int *LIB_COUNT(n) p, int n)', { p: { length: 'n' } }],
  ['void F(void *LIB_SIZED(n) p, int n)', { p: { byteLength: 'n' } }],
  ['void F(int *LIB_END(last) p, int *last)', { p: { end: 'last' } }],
  ['void F(int *LIB_MAYBE(n) p, int n)', { p: { length: 'n', optional: true } }],
  ['void F(int *LIB_PAIRS(n + 1) p, int n)', { p: { length: '2 * (n + 1)' } }],
  ['void F(int *LIB_ALIAS(n) p, int n)', { p: { length: 'n' } }],
  ['void F(int *LIB_UNIT(n) p, int n)', { p: { length: 'n' } }],
  ['void F(int *LIB_UNSURE(n) p, int *LIB_PLAIN(n) q, int n)', {}],
  ['void F(LIB_ARRAY(float, values))', { values: { length: 'values_count' } }],
  ['LIB_DECLARE(F)', { p: { length: 'n' } }],
  ['void F OF((int *LIB_COUNT(n) p, int n))', { p: { length: 'n' } }],
  ['int *F(int *p LIB_BOUND)', { p: { bound: true } }],
  ['void F(LIB_WRITES(n) int *p, int n)', { p: { ...OUT, length: 'n' } }],
]

// prettier-ignore
const ATTRIBUTES: Case[] = [
  ['void F(int *p, int *q) __attribute__((nonnull))', { p: { optional: false }, q: { optional: false } }],
  ['void F(int *p, int *q) __attribute__((nonnull(2)))', { q: { optional: false } }],
  ['void F(int *p __attribute__((nonnull)), int *q)', { p: { optional: false } }],
  ['int *F(void) __attribute__((returns_nonnull))', { return: { optional: false } }],
  ['void F(int n, void *p) __attribute__((ownership_holds(pool, 2)))', { p: { owned: true } }],
  ['void F(void *p) __attribute__((ownership_takes(pool, 1)))', { p: { owned: true, allocator: 'pool' } }],
  ['void *F(void) __attribute__((ownership_returns(pool)))', { return: { owned: true, allocator: 'pool' } }],
  ['void F(int *p, int n) __attribute__((access(write_only, 1, 2)))', { p: { ...OUT, length: '#2' } }],
  ['void F(__attribute__((noescape)) int *p)', { p: { lifetime: 'call' } }],
  ['\n/** @param[out] p The result. */\nvoid F(int *p)', { p: OUT }],
]

// prettier-ignore
const SAL: Case[] = [
  ['void F(_In_ int *a, _In_opt_ int *b, _In_z_ char *c)', { a: { ...IN, ...ONE }, b: { ...IN, ...ONE, optional: true }, c: { ...IN, text: true } }],
  ['void F(_Out_ int *a, _Out_opt_ int *b)', { a: { ...OUT, ...ONE }, b: { ...OUT, ...ONE, omissible: true } }],
  ['void F(_Inout_opt_ int *p)', { p: { direction: 'inout', ...ONE, optional: true, omissible: true } }],
  ['void F(_Out_writes_bytes_to_(*pcb, return + 1) void *p, int *pcb)', { p: { ...OUT, byteLength: '*pcb', written: 'return + 1' } }],
  ['void F(_Out_writes_z_(MAX_PATH) char *p)', { p: { ...OUT, text: true, length: 'MAX_PATH' } }],
  ['void F(_In_range_(0, 4) int n, _In_range_(0, 4) _In_reads_(n) int *p)', { p: { ...IN, length: 'n' } }],
  ['void F(_In_reads_to_ptr_(last) int *p, int *last)', { p: { ...IN, end: 'last' } }],
  ['void F(_In_reads_(_Inexpressible_("a, b")) int *p)', { p: { ...IN, several: true } }],
  ['void F(_When_(n > 0, _Out_writes_(n)) int *p, int n)', { p: { several: true } }],
  ['void F(_Reserved_ int *p, __reserved int *q)', { p: { reserved: true }, q: { reserved: true } }],
  ['void F(_Outptr_ int **p, _COM_Outptr_ void **q)', { p: { ...RECEIVES, ...ONE }, q: { ...RECEIVES, ...ONE } }],
  ['void F(_Outptr_opt_ int **p)', { p: { ...RECEIVES, ...ONE, omissible: true } }],
  ['void F(_Outptr_result_maybenull_z_ char **p)', { p: { ...RECEIVES, optional: true, text: true } }],
  ['void F(_Outptr_result_buffer_(*n) int **p, int *n)', { p: { ...RECEIVES, length: '*n' } }],
  ['void F(_Deref_out_ int **p, __deref_opt_out int **q)', { p: { ...RECEIVES, ...ONE }, q: { ...RECEIVES, ...ONE, omissible: true } }],
  ['void F(__RPC__deref_out_opt int **p)', { p: { ...RECEIVES, ...ONE, optional: true } }],
  ['void F(__in int *p, __out_ecount_part(n, *m) int *q, int n, int *m)', { p: { ...IN, ...ONE }, q: { ...OUT, length: 'n', written: '*m' } }],
  ['void F(__RPC__in_ecount_full(n) int *p, __in_bcount_opt(n) void *q, int n)', { p: { ...IN, length: 'n' }, q: { ...IN, byteLength: 'n', optional: true } }],
  ['void F(_In_count_(n) int *p, _Out_cap_(n) int *q, int n)', { p: { ...IN, length: 'n' }, q: { ...OUT, length: 'n' } }],
  ['void F(int *__in_addr, int *__out_count)', {}],
  ['_Ret_maybenull_ int *F(void)', { return: { ...ONE, optional: true } }],
  ['_Ret_z_ char *F(void)', { return: { text: true, optional: false } }],
  ['_Success_(return != 0) _Ret_writes_(n) int *F(int n)', { return: { length: 'n', optional: false } }],
  ['_Ret_maybenull_ _Post_writable_byte_size_(n) void *F(int n)', { return: { byteLength: 'n', optional: true } }],
  ['void F(_In_opt_ void (*each)(_Out_ int *p))', { each: { ...IN, ...ONE, optional: true, callback: { result: {}, parameters: [{ ...OUT, ...ONE }] } } }],
]

// prettier-ignore
const MIDL: Case[] = [
  ['void F(/* [in] */ int *a, /* [out][in] */ int *b, /* [retval][out] */ int *c)', { a: { direction: 'in' }, b: { direction: 'inout' }, c: { ...OUT, retval: true } }],
  ['void F(/* [unique][string][in] */ char *s, /*[out, ptr]*/ int *p)', { s: { direction: 'in', text: true, optional: true }, p: { ...OUT, omissible: true } }],
  ['void F(/* [length_is][size_is][out] */ _Out_ int *p)', { p: { ...OUT, several: true } }],
  ['void F(/* [size_is][in] */ __RPC__in_ecount_full(n) int *p, int n)', { p: { ...IN, length: 'n' } }],
  ['void F(/* [out, size_is(n), length_is(*m)] */ int *p, int n, int *m)', { p: { ...OUT, length: 'n', written: '*m' } }],
  ['void F(/* [out, size_is(, *n)] */ int **p, int *n)', { p: { ...OUT, allocated: true, length: '*n' } }],
  ['void F(int *a, /* [out] */\n  int *b /* [in] */)', { a: OUT, b: { direction: 'in' } }],
  ['void F(/* [in] is not what this says */ int *p, float *v /* [3] */)', {}],
]

// prettier-ignore
const METHODS: Case[] = [
  ['const int *F() const [[clang::lifetimebound]]', { return: { bound: true } }],
  ['const int *F(int *p) LIB_BOUND', { return: { bound: true } }],
  ['void F(int *p, int *q) __attribute__((nonnull(2)))', { p: { optional: false } }],
  ['static void F(int *p, int *q) __attribute__((nonnull(2)))', { q: { optional: false } }],
  ['void F(int *p, int n) __attribute__((access(read_only, 2, 3)))', { p: { direction: 'in', length: '#2' } }],
  ['void F(Pair<int, int> *a, _Out_ int *p)', { p: { ...OUT, ...ONE } }],
  ['void F(Pair<int, int> a = {1, 2}, char c = \',\', bool b = 1 < 2, _Out_opt_ int *p = (int *)0)', { p: { ...OUT, ...ONE, omissible: true } }],
  ['int operator()(_In_reads_(n) const int *p, int n)', { p: { ...IN, length: 'n' } }],
  ['int &operator[](_In_z_ const char *key) LIB_BOUND', { key: { ...IN, text: true }, return: { bound: true } }],
  ['bool operator<(_In_ const int *p) const', { p: { ...IN, ...ONE } }],
  ['operator const char *() const LIB_BOUND', { return: { bound: true } }],
  ['explicit Owner(const int *LIB_COUNT(n) p LIB_BOUND, int n)', { p: { length: 'n', bound: true } }],
  ['STDMETHOD(F)(THIS_ _Out_ int *p) PURE', { p: { ...OUT, ...ONE } }],
  ['STDMETHOD_(ULONG, F)(THIS_ _Out_ int *) PURE', { '': { ...OUT, ...ONE } }],
]

// prettier-ignore
const TABLE: Case[] = [
  ['HRESULT (STDMETHODCALLTYPE *F)(__RPC__in IUnknown *This, /* [out] */ __RPC__out int *p)', { p: { ...OUT, ...ONE } }],
  ['HRESULT (STDMETHODCALLTYPE *F)(__RPC__in IUnknown *This)', {}],
  ['STDMETHOD(F)(THIS_ _In_reads_(n) int *p, int n) PURE', { p: { ...IN, length: 'n' } }],
  ['STDMETHOD_(ULONG, F)(THIS_ _Out_ int *) PURE', { '': { ...OUT, ...ONE } }],
]

// prettier-ignore
const FIELDS: Case[] = [
  ['int n; int values[] __attribute__((counted_by(n)))', { values: { length: 'n' } }],
  ['int *__counted_by(n) values; int n', { values: { length: 'n' } }],
  ['void *LIB_SIZED(n) data; int n', { data: { byteLength: 'n' } }],
  ['int *a, *LIB_MAYBE(n) b, n', { b: { length: 'n', optional: true } }],
  ['_Field_size_(n) int *a; _Field_size_bytes_opt_(n) void *b; int n', { a: { length: 'n' }, b: { byteLength: 'n', optional: true } }],
  ['_Field_size_part_(room, n) int *a; int room, n; _Field_z_ char *s', { a: { length: 'room', written: 'n' }, s: { text: true } }],
  ['int n; /* [size_is] */ int *a', { a: { several: true } }],
]

const FUNCTIONS = [...BOUNDS, ...HIDDEN, ...ATTRIBUTES, ...SAL, ...MIDL]
const named = (text: string, index: number) => text.replace(/\bF\b/g, `f${index}`)
const lines = (cases: Case[], line: (text: string, index: number) => string) =>
  cases.map(([text], index) => line(named(text, index), index)).join('\n')
const HEADER = `#include <unknwn.h>
#include "hiding.h"
#ifndef __counted_by
#include <ptrcheck.h>
#endif
typedef void (*visit_fn)(void *LIB_SIZED(size) data, int size);
${lines(FUNCTIONS, (text) => `${text};`)}
${lines(FIELDS, (text, index) => `struct s${index} { ${text}; };`)}
#ifdef __cplusplus
template <class A, class B> struct Pair { A a; B b; };
struct Owner {
${lines(METHODS, (text) => `${text};`)}
};
#else
#define INTERFACE IUnknown
struct Table {
${lines(TABLE, (text) => `${text};`)}
};
#endif
`

/** Without what is empty or undefined. */
const stated = (entries: [string, object][]) =>
  Object.fromEntries(JSON.parse(JSON.stringify(entries)).filter(([, facts]) => Object.keys(facts).length > 0))

function factsOf(declaration) {
  const { result, parameters } = readHeaderFacts(declaration, parseDocs(declaration.comment))
  const names = declaration.signature.parameters.map(({ name }) => name)
  return stated([['return', result], ...parameters.map((facts, index) => [names[index], facts])] as never)
}

const indexed = (cases: Case[]) => cases.map(([text, facts], index) => [text.trim(), facts, index] as const)
const LIBRARIES = { pinned: (await locateLibclang()).path, system: findSystemLibclang() }

describe.each([
  ['pinned', 'c'],
  ['pinned', 'c++'],
  ['system', 'c'],
  ['system', 'c++'],
])('the %s libclang, in %s', (library, headerLanguage) => {
  let find
  beforeAll(async () => {
    const files = { 'api.h': HEADER, 'hiding.h': HIDING }
    const declarations = await readDeclarations(files, { headerLanguage }, LIBRARIES[library])
    find = (name: string) => declarations.find((each) => each.name === name)
  })

  test.each(indexed(FUNCTIONS))('%s', (_, facts, index) => expect(factsOf(find(`f${index}`))).toEqual(facts))

  test.each(indexed(FIELDS))('struct { %s; }', (_, facts, index) => {
    const { fields } = find(`s${index}`).layout
    expect(stated(fields.map((field) => [field.name, readFieldFacts(field)]))).toEqual(facts)
  })

  if (headerLanguage === 'c++') {
    test.each(indexed(METHODS))('the method %s', (_, facts, index) =>
      expect(factsOf(find('Owner').class.methods[index])).toEqual(facts),
    )
  } else {
    test.each(indexed(TABLE))('the table entry %s', (_, facts, index) => {
      const { name, source, type } = find('Table').layout.fields[index]
      const signature = { ...type.to.signature, parameters: type.to.signature.parameters.slice(1) }
      expect(factsOf({ name, source, signature })).toEqual(facts)
    })
  }
})

test('a header may use the macros that Apple defines, and may name a function as an attribute is named', async () => {
  const header = 'void fill(int *__counted_by(n) p, int n); int sized_by(int *p, int n);'
  const [fill, other] = await readDeclarations({ 'api.h': header }, {}, LIBRARIES.pinned)
  expect([factsOf(fill), other.name, factsOf(other)]).toEqual([{ p: { length: 'n' } }, 'sized_by', {}])
})

test('g++ compiles the shim of a header with marks', async () => {
  const root = scratch({
    'hiding.h': HIDING,
    'api.hpp': `#include "hiding.h"
      inline int first(const void *LIB_SIZED(n) p, int *LIB_MAYBE(n) q, int n) { return p && q ? n : 0; }
      struct View { virtual ~View() {} virtual const int *at(const int *LIB_COUNT(n) p LIB_BOUND, int n) { return p + n; } };`,
  })
  const options = {
    headers: 'api.hpp',
    out: 'out',
    library: 'api',
    namespace: 'Api1',
    lang: 'csharp',
    shim: true,
  }
  await generate(options, { root, cache: false })
  const out = join(root, 'out')
  const shims = readdirSync(out).flatMap((name) => (name.endsWith('.cpp') ? join(out, name) : []))
  expect(shims.map((path) => readFileSync(path, 'utf8')).join()).toContain('first')
  await buildLibrary(root, 'api', shims, [])
})
