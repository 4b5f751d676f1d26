import { isAbsolute, relative, sep } from 'node:path'

/** Indented lines whose columns are aligned. */
export function table(rows: string[][], indent = '  '): string[] {
  const widths: number[] = []
  for (const row of rows)
    row.forEach((cell, index) => (widths[index] = Math.max(widths[index] ?? 0, cell.length)))
  return rows.map((row) =>
    `${indent}${row.map((cell, index) => cell.padEnd(widths[index] ?? 0)).join('  ')}`.trimEnd(),
  )
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`
}

export function portableRelative(from: string, path: string): string {
  return relative(from, path).replaceAll(sep, '/')
}

/** A path as messages show it: relative to the working directory, unless it is far from there. */
export function shown(path: string): string {
  const near = portableRelative(process.cwd(), path)
  return isAbsolute(near) || near.startsWith('../../') ? path : near || '.'
}

/** Code-unit order, which unlike `localeCompare` is the same on every machine. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0
}

const MOST_LISTED = 8

export function listed(items: string[]): string {
  const more = items.length > MOST_LISTED ? ` and ${items.length - MOST_LISTED} more` : ''
  return items.slice(0, MOST_LISTED).join(', ') + more
}
