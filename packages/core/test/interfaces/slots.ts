// The vtable slots that clang gives a header's methods, and those that the plan has, in one form.
import { join } from 'node:path'
import { generate } from '@bindloom/core'
import { portableCompiler } from '../../../../tools/cross/wine.js'
import { REPOSITORY, run, scratch } from '../../../../tools/harness/index.js'

/** `Class::method(parameters)` to `offset:index`, for every class whose vtable `source` makes clang lay out. */
export async function compilerSlots(rid, source, flags: string[] = []) {
  const [clang, ...target] = portableCompiler(rid)
  const folder = scratch({ 'use.cpp': source })
  const dump = await run(clang, [
    ...[...target, '-isystem', join(REPOSITORY, 'packages/core/include/windows'), ...flags],
    ...['-std=c++20', '-w', '-S', '-emit-llvm', '-Xclang', '-fdump-vtable-layouts'],
    ...[join(folder, 'use.cpp'), '-o', join(folder, 'use.ll')],
  ])
  const slots = new Map<string, string>()
  for (const [table] of dump.matchAll(/^VF?Table indices for [^]*?\n\n/gm)) {
    let offset = '0'
    for (const line of table.split('\n')) {
      offset = /vfptr at offset (\d+)/.exec(line)?.[1] ?? offset
      const [, index, method] = /^ *(\d+) \| .*?(\w+::~?\w+\([^)]*\))/.exec(line) ?? []
      if (method && !line.includes('[complete]')) slots.set(method, `${offset}:${index}`)
    }
  }
  return slots
}

export function plannedSlot({ routes }, rid) {
  const { callee } = routes.find(({ targets }) => targets.includes(rid))
  return callee.kind === 'slot' ? `${callee.offset}:${callee.index}` : undefined
}

/** Generates into a scratch folder, and returns the library's result with its plan. */
export async function inspect(options, root = scratch()) {
  const defaults = { out: join(scratch(), 'out'), lang: 'csharp', library: 'api', namespace: 'Bound' }
  const settings = { ...defaults, ...options }
  const { libraries, diagnostics } = await generate(settings, { root, cache: false, inspect: true })
  const [library] = libraries
  if (!library?.ok) throw new Error(diagnostics.find(({ severity }) => severity === 'error')?.message)
  return { ...library, out: settings.out, plan: library.inspection.plan }
}
