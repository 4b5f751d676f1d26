// Matching the symbols that bindings import with those that a library exports.
import type { Report, Rid } from '@bindloom/core'
import { compareText } from '../shell/text.js'
import type { Image } from './bytes.js'

export interface Wanted {
  name: string
  symbol: string
  /** For a stdcall function on win-x86: the `_name@bytes` that .NET tries when the plain symbol is absent. */
  decorated?: string
}

export interface Coverage {
  format: Image['format']
  target: Rid
  exported: number
  /** How many of the exports are bound. */
  bound: number
  /** `bound` as a percentage of `exported`, rounded down so that 100 means all. */
  coverage: number
  /** `near` is an export that differs only in its decoration. */
  missing: { name: string; symbol: string; near?: string }[]
  /** `reason` is that of a skip. */
  unbound: { symbol: string; reason?: string }[]
}

function undecorated(symbol: string): string {
  return symbol.replace(/^[_@]|@\d+$/g, '')
}

export function coverageOf(image: Image, wanted: Wanted[], skipped: Report['skipped']): Coverage {
  const exports = new Map<string, string>()
  for (const { name, ordinal } of image.exports) {
    exports.set(name, name)
    if (ordinal !== undefined) exports.set(`#${ordinal}`, name)
  }
  const byPlainName = new Map(image.exports.map(({ name }) => [undecorated(name), name]))
  const bound = new Set<string>()
  const missing = new Map<string, Coverage['missing'][number]>()
  for (const { name, symbol, decorated } of wanted) {
    const found = exports.get(symbol) ?? exports.get(decorated ?? symbol)
    if (found === undefined) missing.set(symbol, { name, symbol, near: byPlainName.get(undecorated(symbol)) })
    else bound.add(found)
  }
  const reasons = new Map(skipped.map(({ name, reason }) => [name, reason]))
  const unbound = image.exports
    .filter(({ name }) => !bound.has(name))
    .map(({ name }) => ({ symbol: name, reason: reasons.get(name) ?? reasons.get(undecorated(name)) }))
  const exported = image.exports.length
  const bySymbol = (a: { symbol: string }, b: { symbol: string }) => compareText(a.symbol, b.symbol)
  return {
    format: image.format,
    target: image.rid,
    exported,
    bound: bound.size,
    coverage: exported === 0 ? 0 : Math.floor((bound.size * 1000) / exported) / 10,
    missing: [...missing.values()].sort(bySymbol),
    unbound: unbound.sort(bySymbol),
  }
}
