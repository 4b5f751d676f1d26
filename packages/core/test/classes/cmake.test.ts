import { join } from 'node:path'
import { generate, hostRid } from '@bindloom/core'
import { expect, it } from 'vitest'
import { buildProject, run, runProgram, scratch } from '../../../../tools/harness/index.js'

const files = {
  'odd $folder/scale.h': '#define SCALE 3',
  'native/maths.h': `#include <scale.h>
    int triple(int x);
    static inline int nonuple(int x) { return triple(x) * SCALE + OFFSET; }`,
  'native/maths.c': 'int triple(int x) { return 3 * x; }',
  'native/sorter.hpp': `struct Order { virtual ~Order(); virtual int rank(int x) const; };
    int best(const Order &order, int a, int b);`,
  'native/sorter.cpp': `#include "sorter.hpp"
    Order::~Order() {}
    int Order::rank(int x) const { return x; }
    int best(const Order &order, int a, int b) { if (a == b) throw "a tie"; return order.rank(a) > order.rank(b) ? a : b; }`,
  'CMakeLists.txt': `cmake_minimum_required(VERSION 3.16)
    project(libraries C CXX)
    add_library(maths SHARED native/maths.c)
    include(maths/Shim.g.cmake)

    add_library(sorter SHARED native/sorter.cpp)
    target_compile_options(sorter PRIVATE -fno-rtti)
    set(BINDLOOM_SHIM_NO_RTTI ON)
    include(sorter/Shim.g.cmake)
    target_compile_options(sorter_shim PRIVATE -Wall -Wextra -Werror)`,
  'app/Program.cs': `using System;
    using var order = new Reversed();
    Console.Write($"{Maths.Native.nonuple(2)} {Sorter.Functions.best(order, 1, 2)} ");
    try { Sorter.Functions.best(order, 1, 1); } catch (Sorter.CppException error) { Console.Write(error.Message); }
    class Reversed : Sorter.Order { public override int rank(int x) => -base.rank(x); }`,
}

it('builds a C shim, and a C++ shim for a library without RTTI', async () => {
  const root = scratch(files)
  const shared = { lang: 'csharp', shim: true, targets: [hostRid()] }
  const { diagnostics } = await generate(
    [
      {
        ...shared,
        headers: 'native/maths.h',
        out: 'maths',
        includeDirs: ['odd $folder'],
        defines: ['OFFSET=1'],
      },
      { ...shared, headers: 'native/sorter.hpp', out: 'sorter' },
    ],
    { root, cache: false },
  )
  expect(diagnostics).toEqual([])
  await run('cmake', ['-S', root, '-B', join(root, 'build')])
  await run('cmake', ['--build', join(root, 'build')])
  const assembly = await buildProject({
    folder: join(root, 'app'),
    language: 'csharp',
    bindings: [join(root, 'maths'), join(root, 'sorter')],
    sources: [join(root, 'app/Program.cs')],
  })
  expect(await runProgram(assembly, [join(root, 'build')])).toBe('19 1 a tie')
})
