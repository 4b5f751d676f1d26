// The name under which a library exports a function or variable.
import { TARGETS } from '../base/targets.js'
import { CursorKind } from '../clang/kinds.js'
import type { Cursor } from '../clang/library.js'
import type { Reader } from './reader.js'

export function readSymbol(
  reader: Reader,
  cursor: Cursor,
  name: string,
): { symbol: string; mangled: boolean } {
  const { clang, unit, collected } = reader
  const attributed = clang.hasAttributes(cursor) !== 0
  // Attributes can rename: an asm label, or `overloadable`.
  if (!reader.cpp && !attributed) return { symbol: name, mangled: false }
  const label = attributed
    ? unit.children(cursor).find((child) => child.kind === CursorKind.AsmLabel)
    : undefined
  let symbol = (label ? clang.spelling(label) : clang.mangling(cursor)) || name
  // Mach-O and 32-bit Windows objects put an underscore before a name, which the loader's look-up leaves off.
  // The runtime tries a stdcall function's `_name@8` form by itself.
  if (TARGETS[collected.rid].os === 'macos') symbol = symbol.replace(/^_/, '')
  if (collected.rid === 'win-x86') symbol = symbol.replace(/^_([^@]+)(?:@\d+)?$/, '$1')
  return { symbol, mangled: /^(?:_Z|\?)/.test(symbol) }
}
