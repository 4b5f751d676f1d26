import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { scratch } from '../../../../tools/harness/scratch.js'
import { bind } from './headers.js'

const HOST = { targets: ['linux-x64'] }

describe('what is bound', () => {
  it('follows includes within the folder tree, and takes only needed types from elsewhere', async () => {
    const { bound } = await bind(
      {
        'lib/api.h':
          '#include <stdio.h>\n#include "part/one.h"\n#include <other.h>\nint use(struct needed *value, FILE *file);',
        'lib/part/one.h': 'int one(void);',
        'elsewhere/other.h':
          'struct needed { int a; }; struct unneeded { int b; }; int other(void);\n#define OTHER 1',
      },
      { headers: 'lib/api.h', includeDirs: ['elsewhere'] },
    )
    expect(bound.sort()).toEqual(['FILE', 'needed', 'one', 'use'])
  })

  it("takes zlib's own headers from /usr/include, and not the C library's", async () => {
    const { bound, report } = await bind({}, { headers: '/usr/include/zlib.h' })
    expect(bound).toEqual(expect.arrayContaining(['deflate', 'MAX_WBITS', 'z_stream']))
    expect(bound).not.toEqual(expect.arrayContaining(['read']))
    expect(report.targets).toEqual(['win-x64', 'linux-x64', 'linux-arm64', 'osx-arm64'])
  })

  it('refines by include and exclude, and degrades what needs an excluded type', async () => {
    const { bound, report, texts } = await bind(
      `struct secret { int a; }; struct outer { struct secret inner; }; enum kind { ONE };
       int a_pointer(struct secret *s); int a_value(struct secret s); int a_outer(struct outer *o, enum kind k); int b_other(void);`,
      { include: ['a_*'], exclude: ['secret', 'kind'], ...HOST },
    )
    expect(bound).toEqual(['a_pointer', 'a_outer', 'secret', 'outer'])
    expect(report.skipped.map(({ name, code }) => [name, code])).toEqual([
      ['outer.inner', 'BL217'],
      ['a_value', 'BL212'],
    ])
    expect(texts['Native.g.cs']).toContain('a_outer(outer* o, uint k)')
  })

  it('names everything that it leaves out', async () => {
    const { report } = await bind(
      [
        'int log_write(const char *format, ...);',
        'static inline int twice(int x) { return 2 * x; }',
        '#define MAX(a, b) ((a) > (b) ? (a) : (b))',
        '#define EXPORT extern',
        '#define BUILT __DATE__',
        'extern _Thread_local int per_thread;',
        'static int private_count;',
        '__attribute__((ms_abi)) int foreign(void);',
        'struct huge { char bytes[1 << 30]; };',
        'struct nothing {};',
        '#define GUARD',
        '#define HERE __func__',
        'struct holder { int n; struct nothing empty; };',
      ].join('\n'),
      HOST,
    )
    const found = report.skipped.map(({ line, name, code, file }) => `${file}:${line} ${name} ${code}`)
    expect(found).toEqual([
      'api.h:1 log_write BL201',
      'api.h:2 twice BL202',
      'api.h:3 MAX BL203',
      'api.h:4 EXPORT BL205',
      'api.h:5 BUILT BL205',
      'api.h:6 per_thread BL207',
      'api.h:7 private_count BL208',
      'api.h:8 foreign BL210',
      'api.h:9 huge BL215',
      'api.h:10 nothing BL216',
      'api.h:12 HERE BL205',
      'api.h:13 holder.empty BL216',
    ])
  })

  it('keeps evaluating after a macro that opens a bracket through another file', async () => {
    const { bound } = await bind(
      {
        'lib/api.h':
          '#include <open.h>\n#define BEFORE 1\n#define BAD OPEN\n#define WORSE PAREN\n#define AFTER 2',
        'sys/open.h': '#define OPEN {\n#define PAREN (',
      },
      { headers: 'lib/api.h', includeDirs: ['sys'], ...HOST },
    )
    expect(bound).toEqual(['BEFORE', 'AFTER'])
  })

  it('warns of a pattern that matches nothing, and refuses an enum that no type holds', async () => {
    const { ok, diagnostics } = await bind('int f(void);', { exclude: ['g*'], rename: { f: 'h' }, ...HOST })
    expect([ok, diagnostics]).toMatchObject([
      true,
      [{ code: 'BL250', message: expect.stringContaining("'g*'") }],
    ])
    const wide = await bind('#define V_A -1\n#define V_B 0xFFFFFFFFFFFFFFFF', {
      enums: { V: ['V_*'] },
      ...HOST,
    })
    expect(wide.errors).toMatchObject([{ code: 'BL252' }])
  })

  it('fails a skip under strict, and an option that names nothing always', async () => {
    expect((await bind('int f(int, ...);', { strict: true, ...HOST })).errors).toMatchObject([
      { code: 'BL201', line: 1 },
    ])
    for (const options of [
      { macros: { NOPE: 'int (int)' } },
      { variadics: { f: { g: [] } } },
      { ordinals: { g: 1 } },
      { enums: { E: ['X_*'] } },
    ]) {
      expect((await bind('int f(int);', { ...options, ...HOST })).errors).toMatchObject([{ code: 'BL250' }])
    }
    const wrongType = await bind('#define M(x) x', { macros: { M: 'int (nonsense x)' }, shim: true, ...HOST })
    expect(wrongType.errors).toMatchObject([{ code: 'BL111', message: expect.stringContaining('macros.M') }])
  })
})

describe('doc comments', () => {
  it('attaches each comment to the declaration that it is about', async () => {
    const { texts } = await bind(
      `/* Licence text. */

int undocumented(void);
/**
 * @brief Adds.
 * @param[in] a the first
 * @return the sum
 */
int add(int a, int b);
int below(void);
/* Written under it. */

int beside(void); // Written beside it.
// Two
// lines.
#define LIMIT 3
enum e { ONE, /**< The first. */ TWO };`,
      HOST,
    )
    const docsOf = (file, name) =>
      new RegExp(`((?:\\s*///.*)*)(?:\\s*\\[.*)*\\s*[^/\\n]*\\b${name}\\b[ (:]`)
        .exec(texts[file])[1]
        .replace(/\s*\/\/\/\s*/g, ' ')
        .trim()
    for (const file of ['Native.g.cs', 'Native.g.fs']) {
      expect(docsOf(file, 'undocumented')).toBe('')
      expect(docsOf(file, 'add')).toBe(
        '<summary>Adds.</summary> <param name="a">the first</param> <param name="b"></param> <returns>the sum</returns>',
      )
      expect(docsOf(file, 'below')).toBe('<summary>Written under it.</summary>')
      expect(docsOf(file, 'beside')).toBe('<summary>Written beside it.</summary>')
      expect(docsOf(file, 'LIMIT')).toBe('<summary> Two lines. </summary>')
    }
    expect([docsOf('Types.g.cs', 'ONE'), docsOf('Types.g.cs', 'TWO')]).toEqual([
      '<summary>The first.</summary>',
      '',
    ])
  })
})

describe('headers as people save them', () => {
  const main =
    '#include "part.h"\n/** Café – “menu”. */\nint order(struct dish d);\n#define NAME "crème" \\\n  " brûlée"\n// Last.\nint pay(void);\n'
  const part = '/// Naïve.\nstruct dish { int price; };\n'
  const windows1252 = (text) =>
    Buffer.from(text.replace('–', '\x96').replace('“', '\x93').replace('”', '\x94'), 'latin1')
  const clean = bind({ 'api.h': main, 'part.h': part }, HOST)

  it.each(
    Object.entries({
      'a byte-order mark': (text) => `\ufeff${text}`,
      'UTF-16 LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
      'UTF-16 BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
      'UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le'),
      'Windows-1252': windows1252,
      'a stray byte': (text) => Buffer.concat([Buffer.from(text), Buffer.from('\n\n/* \xe9 */\n', 'latin1')]),
      'no-break spaces': (text) => text.replaceAll('; ', ';\u00a0').replace('int order', 'int\u00a0order'),
      CRLF: (text) => text.replaceAll('\n', '\r\n'),
      CR: (text) => text.replaceAll('\n', '\r'),
      'no final newline': (text) => text.trimEnd(),
    }),
  )('%s', async (_, save) => {
    const { texts } = await bind({ 'api.h': save(main), 'part.h': save(part) }, HOST)
    expect(texts['Native.g.cs']).toContain('Café – “menu”.')
    expect(texts).toEqual((await clean).texts)
  })

  it('spaces, other alphabets and symbolic links in the path', async () => {
    const root = scratch({ 'mes en-têtes/日本 (1)/api.h': main, 'mes en-têtes/日本 (1)/part.h': part })
    symlinkSync(join(root, 'mes en-têtes/日本 (1)'), join(root, 'linked'))
    expect((await bind({}, HOST, join(root, 'mes en-têtes/日本 (1)'))).texts).toEqual((await clean).texts)
    expect((await bind({}, { headers: 'linked/api.h', ...HOST }, root)).texts).toEqual((await clean).texts)
  })

  it.each([
    ['gbk', 'cec2b6c8', '温度'],
    // The second byte of the last letter is a backslash, which would swallow the next line.
    ['shift_jis', '89b79378955c', '温度表'],
  ])('%s', async (encoding, hex, text) => {
    const files = {
      'api.h': Buffer.concat([
        Buffer.from('/// '),
        Buffer.from(hex, 'hex'),
        Buffer.from('\nint temp(void);\n'),
      ]),
    }
    expect((await bind(files, { encoding, ...HOST })).texts['Native.g.fs']).toMatch(
      new RegExp(`${text}</summary>\\n.*\\n.* temp\\(`),
    )
    const { diagnostics } = await bind(files, HOST)
    expect(diagnostics).toContainEqual(
      expect.objectContaining({
        severity: 'warning',
        line: 1,
        message: expect.stringContaining("'encoding'"),
      }),
    )
  })
})
