// ESLint's plugins pass over circles of type-only imports, which tangle the design no less.
import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import ts from 'typescript'
import { expect, it } from 'vitest'

const SOURCE = join(import.meta.dirname, '../src')

function importsIn(folder: string): Map<string, string[]> {
  const files = readdirSync(join(SOURCE, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join(folder, name))
  const importsOf = (file: string) =>
    ts
      .preProcessFile(readFileSync(join(SOURCE, file), 'utf8'))
      .importedFiles.map(({ fileName }) => join(dirname(file), fileName.replace(/\.js$/, '.ts')))
  return new Map(files.map((file) => [file, importsOf(file)]))
}

function circlesIn(imports: Map<string, string[]>): string[] {
  const visited = new Set<string>()
  const visit = (file: string, path: string[]): string[] => {
    if (path.includes(file)) return [[...path.slice(path.indexOf(file)), file].join(' > ')]
    if (visited.has(file)) return []
    visited.add(file)
    return (imports.get(file) ?? []).flatMap((next) => visit(next, [...path, file]))
  }
  return [...imports.keys()].flatMap((file) => visit(file, []))
}

it.each(['plan', 'emit'])('%s/ has no circle of imports', (folder) => {
  const imports = importsIn(folder)
  expect([...imports.values()].flat().some((file) => imports.has(file))).toBe(true)
  expect(circlesIn(imports)).toEqual([])
})
