// How a row is declared, implemented and called in each layer. Each is a fixture of its own.
import { PLANTED, PRELUDE, ROWS } from './rows.js'

const ALL = [...ROWS, ...PLANTED]
const INCLUDES = '#include <stddef.h>\n#include <stdlib.h>\n#include <string.h>\n'
const each = (spell) => ALL.map(({ returns = 'int', ...row }) => spell({ returns, ...row })).join('\n')
const lowerFirst = (name) => name[0].toLowerCase() + name.slice(1)

export const LAYERS = {
  function: {
    key: (name) => name,
    files: {
      'shapes.h': `#include <stddef.h>\n${PRELUDE}
typedef struct Thing Thing;
Thing *MakeThing(void);
${each(({ returns, name, signature }) => `${returns} ${name}(${signature});`)}`,
      'shapes.c': `${INCLUDES}#include "shapes.h"
struct Thing { int weight; };
#define WEIGHT(thing) thing->weight
Thing *MakeThing(void) { static Thing thing = {42}; return &thing; }
${each(({ returns, name, signature, body }) => `${returns} ${name}(${signature}) { ${body} }`)}`,
    },
    csharp: {
      setup: 'var thing = Api.MakeThing()!.Value;',
      call: (name, args) => `Api.${name}(${args.join(', ')})`,
    },
    fsharp: {
      setup: ['let thing = Api.makeThing().Value'],
      call: (name, args) => `Api.${lowerFirst(name)} ${args.map((arg) => `(${arg})`).join(' ') || '()'}`,
    },
    delegate: 'ApplyVisitCallback',
  },
  method: {
    key: (name) => `Box::${name}`,
    options: { shim: true },
    files: {
      'shapes.hpp': `#include <stddef.h>\n${PRELUDE}
struct Thing { int weight() const { return 42; } };
struct Box {
${each(({ returns, name, signature }) => `  ${returns} ${name}(${signature});`)}
};`,
      'shapes.cpp': `${INCLUDES}#include "shapes.hpp"
#define WEIGHT(thing) thing->weight()
${each(({ returns, name, signature, body }) => `${returns} Box::${name}(${signature}) { ${body} }`)}`,
    },
    csharp: { setup: 'using var box = new Box(); using var thing = new Thing();' },
    fsharp: { setup: ['use box = new Box()', 'use thing = new Thing()'] },
    delegate: 'BoxApplyVisitCallback',
  },
  com: {
    key: (name) => `IBox::${name}`,
    files: {
      'shapes.hpp': `#include <stddef.h>\n#include <stdint.h>\n${PRELUDE}
struct IUnknown {
  virtual int32_t QueryInterface(const void *iid, void **object) = 0;
  virtual uint32_t AddRef() = 0;
  virtual uint32_t Release() = 0;
};
struct Thing : IUnknown { virtual int Weight() = 0; };
struct IBox : IUnknown {
${each(({ returns, name, signature }) => `  virtual ${returns} ${name}(${signature}) = 0;`)}
};
extern "C" IBox *MakeBox();
extern "C" Thing *MakeThing();`,
      'shapes.cpp': `${INCLUDES}#include "shapes.hpp"
#define WEIGHT(thing) thing->Weight()
namespace {
template <class Base> struct Lasting : Base {
  int32_t QueryInterface(const void *, void **) override { return -1; }
  uint32_t AddRef() override { return 1; }
  uint32_t Release() override { return 1; }
};
struct Heavy : Lasting<Thing> { int Weight() override { return 42; } } heavy;
struct Box : Lasting<IBox> {
${each(({ returns, name, signature, body }) => `  ${returns} ${name}(${signature}) override { ${body} }`)}
} box;
}
IBox *MakeBox() { return &box; }
Thing *MakeThing() { return &heavy; }`,
    },
    csharp: { setup: 'using var box = ComApi.MakeBox()!; using var thing = ComApi.MakeThing();' },
    fsharp: { setup: ['use box = ComApi.MakeBox()', 'use thing = ComApi.MakeThing()'] },
    delegate: 'IBoxApplyVisitCallback',
  },
}

const onBox = (name, args) => `box.${name}(${args.join(', ')})`

function csharpChecks(layer, namespace) {
  const { setup, call = onBox } = layer.csharp
  const caller =
    (name) =>
    (...args) =>
      call(name, args)
  const cases = [
    ...ROWS.map(({ name, csharp }) => [name, csharp(caller(name))]),
    ...PLANTED.map(({ name, csharp, twice }) => [
      name,
      `${twice ? `${csharp(caller(name))};` : ''} Console.WriteLine(Expect.Throws<InvalidOperationException>(() => ${csharp(caller(name))}).Message);`,
    ]),
  ]
  return `using ${namespace};
static class ${namespace}Check {
  public static void Run() {
    ${setup}
    var rows = Environment.GetCommandLineArgs();
${cases.map(([name, code]) => `    Expect.Case(rows, "${name}", () => { ${code} });`).join('\n')}
  }
}`
}

function fsharpChecks(layer, namespace) {
  const { setup, call = onBox } = layer.fsharp
  const caller =
    (name) =>
    (...args) =>
      call(name, args)
  const cases = [
    ...ROWS.map(({ name, fsharp }) => [name, fsharp(caller(name), layer.delegate)]),
    ...PLANTED.map(({ name, fsharp, twice }) => [
      name,
      [
        ...(twice ? [`${fsharp(caller(name))} |> ignore`] : []),
        `Console.WriteLine (Expect.throws<InvalidOperationException> (fun () -> ${fsharp(caller(name))} |> ignore)).Message`,
      ],
    ]),
  ]
  return [
    `module ${namespace}Check`,
    'open System',
    `open ${namespace}`,
    'let refused (call: unit -> int) = Expect.throws<ArgumentException> (call >> ignore) |> ignore',
    'let run () =',
    ...[...setup, 'let rows = Environment.GetCommandLineArgs()'].map((line) => `    ${line}`),
    ...cases.flatMap(([name, lines]) => [
      `    Expect.case rows "${name}" (fun () ->`,
      ...lines.map((line) => `        ${line}`),
      '    )',
    ]),
  ].join('\n')
}

/** The files of a layer's fixture. */
export function fixtureFiles(name) {
  const layer = LAYERS[name]
  const namespace = `As${name[0].toUpperCase()}${name.slice(1)}`
  const annotations = ALL.flatMap(({ name: row, notes = {} }) =>
    Object.entries(notes).map(([parameter, note]) => [`${layer.key(row)}.${parameter}`, note]),
  )
  const options = { edition: 2, ...layer.options, annotations: Object.fromEntries(annotations) }
  const files = {
    ...layer.files,
    'options.json': JSON.stringify(options),
    'check.cs': csharpChecks(layer, namespace),
    'check.fs': fsharpChecks(layer, namespace),
  }
  return Object.fromEntries(Object.entries(files).map(([file, text]) => [`as-${name}/${file}`, text]))
}
