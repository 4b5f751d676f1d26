// One row for each shape of the contract. It becomes a function, a C++ method and a COM method of that name.
// `notes` has its annotations by parameter. In the checks, `f(…)` spells the call in the layer at hand.

export const PRELUDE = `
#define MAC_BYTES 4
#ifndef _In_reads_
#define _In_reads_(count)
#endif
#ifndef _Reserved_
#define _Reserved_
#endif
#ifndef _Outptr_result_z_
#define _Outptr_result_z_
#endif
#ifndef _Ret_writes_
#define _Ret_writes_(count)
#endif
#if defined(__has_feature) && defined(__has_include)
#if __has_feature(bounds_safety)
#include <ptrcheck.h>
#endif
#endif
#ifndef __counted_by
#define __counted_by(count)
#define __counted_by_or_null(count)
#define __sized_by(size)
#define __ended_by(end)
#endif
#define ROWS_OF(count) __counted_by(count)
typedef struct Pair { int left, right; } Pair;
`

export const ROWS = [
  {
    name: 'Twice',
    signature: 'int *value',
    body: 'return *value *= 2;',
    notes: { value: { direction: 'inout' } },
    csharp: (f) => `int x = 4; Expect.Equal(8, ${f('ref x')}); Expect.Equal(8, x);`,
    fsharp: (f) => ['let mutable x = 4', `Expect.equal 8 (${f('&x')})`, 'Expect.equal 8 x'],
  },
  {
    name: 'Swap',
    signature: 'Pair *pair',
    body: 'int left = pair->left; pair->left = pair->right; return pair->right = left;',
    notes: { pair: { direction: 'inout' } },
    csharp: (f) =>
      `var p = new Pair { left = 1, right = 2 }; ${f('ref p')}; Expect.Equal((2, 1), (p.left, p.right));`,
    fsharp: (f) => [
      'let mutable p = Pair(left = 1, right = 2)',
      `Expect.equal 1 (${f('&p')})`,
      'Expect.equal 2 p.left',
    ],
  },
  {
    name: 'Halve',
    signature: 'int whole, int *half',
    body: '*half = whole / 2; return whole % 2;',
    notes: { half: { direction: 'out' } },
    csharp: (f) => `Expect.Equal(1, ${f('7', 'out int half')}); Expect.Equal(3, half);`,
    fsharp: (f) => [`Expect.equal (1, 3) (${f('7')})`],
  },
  {
    name: 'Sum',
    signature: 'const int *values, int count',
    body: 'int sum = 0; for (int i = 0; i < count; i++) sum += values[i]; return sum;',
    csharp: (f) => `Expect.Equal(6, ${f('[1, 2, 3]')}); Expect.Equal(0, ${f('[]')});`,
    fsharp: (f) => [`Expect.equal 6 (${f('ReadOnlySpan [| 1; 2; 3 |]')})`],
  },
  {
    name: 'Scale',
    signature: 'float *dst, const float *src, size_t n',
    body: 'for (size_t i = 0; i < n; i++) dst[i] = 2 * src[i]; return (int)n;',
    csharp: (f) => `var all = new float[4];
      Expect.Equal(2, ${f('all.AsSpan(1, 2)', '[1, 2]')}); Expect.True(all is [0, 2, 4, 0]);
      Expect.Equal(4, ${f('all', 'all')}); Expect.True(all is [0, 4, 8, 0]);
      Expect.Throws<ArgumentException>(() => ${f('new float[1]', '[1, 2]')});`,
    fsharp: (f) => [
      'let all = Array.zeroCreate<float32> 4',
      `Expect.equal 2 (${f('Span(all, 1, 2)', 'ReadOnlySpan [| 1f; 2f |]')})`,
      'Expect.equal [| 0f; 2f; 4f; 0f |] all',
      `refused (fun () -> ${f('Span(all, 0, 1)', 'ReadOnlySpan all')})`,
    ],
  },
  {
    name: 'Read',
    signature: 'void *ptr, long long size, long long maxnum',
    body: 'memset(ptr, 7, size * maxnum); return (int)maxnum;',
    notes: { ptr: { byteLength: 'size * maxnum' } },
    csharp: (f) => `var bytes = new byte[8];
      Expect.Equal(3, ${f('bytes', '2', '3')}); Expect.True(bytes is [7, 7, 7, 7, 7, 7, 0, 0]);
      Expect.True(Expect.Throws<ArgumentException>(() => ${f('bytes', '8', '8')}).Message.Contains("64 bytes"));
      Expect.Throws<ArgumentOutOfRangeException>(() => ${f('bytes', '-2', '-2')});
      Expect.Throws<OverflowException>(() => ${f('bytes', '1L << 32', '1L << 32')});`,
    fsharp: (f) => [
      'let bytes = Array.zeroCreate<byte> 8',
      `Expect.equal 3 (${f('Span bytes', '2L', '3L')})`,
      'Expect.equal 42 (Array.sumBy int bytes)',
      `refused (fun () -> ${f('Span bytes', '8L', '8L')})`,
      `refused (fun () -> ${f('Span bytes', '-2L', '-2L')})`,
      `Expect.throws<OverflowException> (fun () -> ${f('Span bytes', '1L <<< 32', '1L <<< 32')} |> ignore) |> ignore`,
    ],
  },
  {
    name: 'Seal',
    signature: 'unsigned char *c, const unsigned char *m, unsigned long long mlen',
    body: 'memset(c, 9, MAC_BYTES); memcpy(c + MAC_BYTES, m, mlen); return (int)mlen;',
    notes: { c: { length: 'mlen + MAC_BYTES' }, m: { length: 'mlen' } },
    csharp: (f) => `var c = new byte[6];
      Expect.Equal(2, ${f('c', '[1, 2]')}); Expect.True(c is [9, 9, 9, 9, 1, 2]);
      Expect.Throws<ArgumentException>(() => ${f('c', '[1, 2, 3]')});`,
    fsharp: (f) => [
      'let c = Array.zeroCreate<byte> 6',
      `Expect.equal 2 (${f('Span c', 'ReadOnlySpan [| 1uy; 2uy |]')})`,
      'Expect.equal [| 9uy; 9uy; 9uy; 9uy; 1uy; 2uy |] c',
      `refused (fun () -> ${f('Span c', 'ReadOnlySpan [| 1uy; 2uy; 3uy |]')})`,
    ],
  },
  {
    name: 'Ramp',
    signature: 'unsigned short *ramp',
    body: 'for (int i = 0; i < 256; i++) ramp[i] = (unsigned short)i; return 0;',
    notes: { ramp: { length: 256 } },
    csharp: (f) => `var ramp = new ushort[256]; ${f('ramp')}; Expect.Equal(255, ramp[255]);
      Expect.Throws<ArgumentException>(() => ${f('new ushort[255]')});`,
    fsharp: (f) => [
      'let ramp = Array.zeroCreate<uint16> 256',
      `Expect.equal 0 (${f('Span ramp')})`,
      'Expect.equal 255us ramp[255]',
      `refused (fun () -> ${f('Span(ramp, 0, 255)')})`,
    ],
  },
  {
    name: 'Measure',
    signature: 'const char *begin, const char *end',
    body: 'return (int)(end - begin) * 1000 + (begin < end ? end[-1] : 0);',
    csharp: (f) => `Expect.Equal(4099, ${f('"é\\0c"')}); Expect.Equal(0, ${f('""')});`,
    fsharp: (f) => [`Expect.equal 4099 (${f('"é\\000c"')})`],
  },
  {
    name: 'Total',
    signature: 'const short *first, const short *last',
    body: 'int sum = 0; while (first != last) sum += *first++; return sum;',
    csharp: (f) => `Expect.Equal(5, ${f('[2, 3]')});`,
    fsharp: (f) => [`Expect.equal 5 (${f('ReadOnlySpan [| 2s; 3s |]')})`],
  },
  {
    name: 'Length',
    signature: 'const char *text',
    body: 'return (int)strlen(text);',
    csharp: (f) => `Expect.Equal(6, ${f('"héllo"')});`,
    fsharp: (f) => [`Expect.equal 6 (${f('"héllo"')})`],
  },
  {
    name: 'Last',
    signature: 'const char *text, int length',
    body: 'return text[length - 1];',
    notes: { text: { length: 'length', text: true } },
    csharp: (f) => `Expect.Equal(98, ${f('"a\\0b"')});`,
    fsharp: (f) => [`Expect.equal 98 (${f('"a\\000b"')})`],
  },
  {
    name: 'Check',
    signature: 'const void *data, size_t size',
    body: 'return ((const unsigned char *)data)[size - 1];',
    csharp: (f) => `Expect.Equal(255, ${f('[128, 255]')});`,
    fsharp: (f) => [`Expect.equal 255 (${f('ReadOnlySpan [| 128uy; 255uy |]')})`],
  },
  {
    name: 'List',
    signature: 'int count, int *keys, int *values',
    body: 'for (int i = 0; i < count; i++) { if (keys) keys[i] = i; if (values) values[i] = 10 * i; } return count * 100 + (keys ? 10 : 0) + (values ? 1 : 0);',
    notes: { '{keys,values}': { length: 'count', optional: true } },
    csharp: (f) => `var two = new int[2];
      Expect.Equal(201, ${f('default', 'two')}); Expect.Equal(10, two[1]);
      Expect.Equal(210, ${f('two', 'default')}); Expect.Equal(0, ${f('default', 'default')});
      Expect.Throws<ArgumentException>(() => ${f('two.AsSpan(0, 0)', 'two')});`,
    fsharp: (f) => [
      'let two = Array.zeroCreate<int> 2',
      `Expect.equal 201 (${f('Span<int>()', 'Span two')})`,
      `Expect.equal 210 (${f('Span two', 'Span<int>()')})`,
      `refused (fun () -> ${f('Span(two, 0, 0)', 'Span two')})`,
    ],
  },
  {
    name: 'Query',
    signature: 'int key, _Reserved_ unsigned *spare',
    body: 'return spare ? -1 : key;',
    csharp: (f) => `Expect.Equal(5, ${f('5')});`,
    fsharp: (f) => [`Expect.equal 5 (${f('5')})`],
  },
  {
    name: 'Fill',
    signature: 'unsigned char *data, unsigned *size',
    body: 'unsigned room = *size; *size = room < 3 ? room : 3; memset(data, 1, *size); return (int)room;',
    notes: { size: { direction: 'inout' } },
    csharp: (f) =>
      `var data = new byte[5]; Expect.Equal(5, ${f('data', 'out int size')}); Expect.Equal((3, 1, 0), (size, data[2], data[3]));`,
    fsharp: (f) => [`Expect.equal (5, 3) (${f('Span(Array.zeroCreate<byte> 5)')})`],
  },
  {
    name: 'Name',
    signature: 'char *name, int *room',
    body: 'if (name && *room >= 5) strcpy(name, "moon"); *room = 5; return 1;',
    notes: { name: { text: true, length: 'room', capacity: 'query' } },
    csharp: (f) => `Expect.Equal(1, ${f('out string name')}); Expect.Equal("moon", name);`,
    fsharp: (f) => [`Expect.equal (1, "moon") (${f()})`],
  },
  {
    name: 'Join',
    signature: 'const char *const *words, int count',
    body: 'int sum = 0; for (int i = 0; i < count; i++) sum += (int)strlen(words[i]); return sum;',
    notes: { words: { length: 'count' } },
    csharp: (f) => `Expect.Equal(5, ${f('["ab", "cde"]')});`,
    fsharp: (f) => [`Expect.equal 5 (${f('[ "ab"; "cde" ]')})`],
  },
  {
    name: 'Primes',
    returns: 'const int *',
    signature: 'int count',
    body: 'static const int primes[] = {2, 3, 5, 7}; (void)count; return primes;',
    notes: { return: { length: 'count + 1' } },
    csharp: (f) => `Expect.True(${f('2')} is [2, 3, 5]);`,
    fsharp: (f) => [`Expect.equal [| 2; 3; 5 |] (${f('2')})`],
  },
  {
    name: 'Copy',
    signature: 'char **copy',
    body: '*copy = strdup("mine"); return 1;',
    notes: { copy: { free: 'free', optional: false } },
    csharp: (f) => `Expect.Equal(1, ${f('out string copy')}); Expect.Equal("mine", copy);`,
    fsharp: (f) => [`Expect.equal (1, "mine") (${f()})`],
  },
  {
    name: 'Weigh',
    signature: 'Thing *thing',
    body: 'return WEIGHT(thing);',
    csharp: (f) => `Expect.Equal(42, ${f('thing')});`,
    fsharp: (f) => [`Expect.equal 42 (${f('thing')})`],
  },
  {
    name: 'Apply',
    signature: 'int (*visit)(const int *items, int rows, int columns, void *context), void *context',
    body: 'int items[] = {1, 2, 3, 4, 5, 6}; return visit(items, 2, 3, context);',
    notes: { visit: { lifetime: 'call', name: 'visit' }, 'visit.items': { length: 'rows * columns' } },
    csharp: (f) => `Expect.Equal(8, ${f('(items, rows, _) => items[items.Length - 1] + rows')});
      Expect.Throws<TimeoutException>(() => ${f('(_, _, _) => throw new TimeoutException()')});`,
    fsharp: (f, delegate) => [
      `Expect.equal 8 (${f(`${delegate}(fun items rows _ -> items[items.Length - 1] + rows)`)})`,
    ],
  },
  {
    name: 'Hold',
    signature: 'int *cells, int count',
    body: 'static int *held; if (count > 1) held = cells; return ++held[0];',
    notes: { cells: { length: 'count', lifetime: 'forever' } },
    csharp: (f) => `var cells = new int[2]; ${f('cells')}; GC.Collect(); cells[0] += 10;
      Expect.Equal(12, ${f('new int[1]')}); Expect.Equal(12, cells[0]);`,
    fsharp: (f) => [
      'let cells = [| 0; 0 |]',
      `Expect.equal 1 (${f('Memory cells')})`,
      'GC.Collect()',
      `Expect.equal 2 (${f('Memory [| 0 |]')})`,
      'Expect.equal 2 cells[0]',
    ],
  },
  {
    name: 'Sal',
    signature: 'int rows, _In_reads_(rows * 2) const int *cells',
    body: 'return cells[rows * 2 - 1];',
    csharp: (f) =>
      `Expect.Equal(4, ${f('2', '[1, 2, 3, 4]')}); Expect.Throws<ArgumentException>(() => ${f('3', '[1, 2, 3, 4]')});`,
    fsharp: (f) => [
      `Expect.equal 4 (${f('2', 'ReadOnlySpan [| 1; 2; 3; 4 |]')})`,
      `refused (fun () -> ${f('3', 'ReadOnlySpan [| 1; 2; 3; 4 |]')})`,
    ],
  },
  {
    name: 'Counted',
    signature: 'const int *ROWS_OF(extent) cells, int bias, int extent',
    body: 'return cells[extent - 1] + bias;',
    csharp: (f) => `Expect.Equal(13, ${f('[1, 2, 3]', '10')});`,
    fsharp: (f) => [`Expect.equal 13 (${f('ReadOnlySpan [| 1; 2; 3 |]', '10')})`],
  },
  {
    name: 'Sized',
    signature: 'int extent, const short *__sized_by(extent) cells',
    body: '(void)cells; return extent;',
    csharp: (f) => `Expect.Equal(6, ${f('[1, 2, 3]')});`,
    fsharp: (f) => [`Expect.equal 6 (${f('ReadOnlySpan [| 1s; 2s; 3s |]')})`],
  },
  {
    name: 'Maybe',
    signature: 'int extent, const int *__counted_by_or_null(extent + 1) cells',
    body: 'return cells ? cells[extent] : -1;',
    csharp: (f) => `Expect.Equal(2, ${f('1', '[1, 2]')}); Expect.Equal(-1, ${f('1', 'default')});
      Expect.Throws<ArgumentException>(() => ${f('2', '[1, 2]')});`,
    fsharp: (f) => [
      `Expect.equal -1 (${f('1', 'ReadOnlySpan<int>()')})`,
      `refused (fun () -> ${f('2', 'ReadOnlySpan [| 1; 2 |]')})`,
    ],
  },
  {
    name: 'Title',
    signature: '_Outptr_result_z_ const char **title',
    body: '*title = "ours"; return 2;',
    csharp: (f) => `Expect.Equal(2, ${f('out string title')}); Expect.Equal("ours", title);`,
    fsharp: (f) => [`Expect.equal (2, "ours") (${f()})`],
  },
  {
    name: 'Digits',
    returns: '_Ret_writes_(count) const short *',
    signature: 'int count',
    body: 'static const short digits[] = {3, 1, 4}; (void)count; return digits;',
    csharp: (f) => `Expect.True(${f('2')} is [3, 1]);`,
    fsharp: (f) => [`Expect.equal [| 3s; 1s |] (${f('2')})`],
  },
  {
    name: 'Ended',
    signature: 'const Pair *__ended_by(fence) from, const Pair *fence',
    body: 'return (int)(fence - from);',
    csharp: (f) => `Expect.Equal(3, ${f('new Pair[3]')});`,
    fsharp: (f) => [`Expect.equal 3 (${f('ReadOnlySpan(Array.zeroCreate<Pair> 3)')})`],
  },
]

/** Wrong annotations. Only the checked build may run these, and it must name the parameter and `remedy`. */
export const PLANTED = [
  {
    name: 'Overrun',
    signature: 'unsigned char *data, int size',
    body: 'memset(data, 1, size + 1); return 0;',
    notes: { data: { length: 'size' } },
    blames: 'data',
    remedy: 'length',
    csharp: (f) => f('new byte[8]'),
    fsharp: (f) => f('Span(Array.zeroCreate<byte> 8)'),
  },
  {
    name: 'Overread',
    signature: 'const int *values, int size',
    body: 'int sum = 0; for (int i = 0; i < size; i++) sum += values[i]; return sum;',
    notes: { values: { byteLength: 'size' } },
    blames: 'values',
    remedy: 'length',
    csharp: (f) => f('[1, 2]'),
    fsharp: (f) => f('ReadOnlySpan [| 1; 2 |]'),
  },
  {
    name: 'Several',
    signature: 'int *corners',
    body: 'corners[0] = corners[3] = 1; return 0;',
    notes: { corners: { direction: 'out' } },
    blames: 'corners',
    remedy: 'length',
    csharp: (f) => f('out _'),
    fsharp: (f) => f(),
  },
  {
    name: 'Writes',
    signature: 'int *values, int count',
    body: 'return values[count - 1] = 5;',
    notes: { values: { length: 'count', direction: 'in' } },
    blames: 'values',
    remedy: 'direction',
    csharp: (f) => f('new int[2]'),
    fsharp: (f) => f('ReadOnlySpan [| 1; 2 |]'),
  },
  {
    name: 'KeepsText',
    signature: 'const char *text',
    body: 'static const char *kept; if (!kept) kept = text; return kept[0];',
    notes: { text: { text: true } },
    blames: 'text',
    remedy: 'lifetime',
    twice: true,
    csharp: (f) => f('"a"'),
    fsharp: (f) => f('"a"'),
  },
  {
    name: 'KeepsSpan',
    signature: 'int *cells, int count',
    body: 'static int *kept; if (!kept) kept = cells; return kept[0] = count;',
    notes: { cells: { length: 'count', lifetime: 'call' } },
    blames: 'cells',
    remedy: 'lifetime',
    twice: true,
    csharp: (f) => f('new int[2]'),
    fsharp: (f) => f('Span [| 1; 2 |]'),
  },
]
