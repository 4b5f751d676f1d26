// Edits a .NET project by inserting and removing text, so that every other byte stays as it was.
import { isUtf8 } from 'node:buffer'
import { readFileSync } from 'node:fs'
import { fail } from '@bindloom/core'
import { messages } from '../shell/messages.js'
import type { Edit } from './edit.js'
import { scanElements, type Element } from './xml-elements.js'

export interface ProjectFile {
  text: string
  elements: [root: Element, ...Element[]]
  encode(text: string): Buffer
}

export function readProject(path: string): ProjectFile {
  const bytes = readFileSync(path)
  const mark = bytes.length % 2 === 0 ? bytes.toString('hex', 0, 2) : ''
  // Latin-1 carries the bytes of any other encoding through unchanged.
  const encoding = mark === 'fffe' || mark === 'feff' ? 'utf16le' : isUtf8(bytes) ? 'utf8' : 'latin1'
  const ordered = (buffer: Buffer) => (mark === 'feff' ? buffer.swap16() : buffer)
  const text = ordered(bytes).toString(encoding)
  const scanned = scanElements(text)
  if (!Array.isArray(scanned)) {
    const line = text.slice(0, scanned.at).split('\n').length
    fail(messages.damagedProject(scanned.problem), { file: path, line, column: 1 })
  }
  const [root, ...rest] = scanned
  if (root?.name !== 'Project') fail(messages.damagedProject('its root is not <Project>'), { file: path })
  return { text, elements: [root, ...rest], encode: (edited) => ordered(Buffer.from(edited, encoding)) }
}

/** Each goes with the white space before it. */
export function withoutElements(project: ProjectFile, removed: Element[]): ProjectFile {
  const text = removed.reduceRight(
    (rest, { start, end }) => rest.slice(0, start).trimEnd() + rest.slice(end),
    project.text,
  )
  return { ...project, text, elements: scanElements(text) as ProjectFile['elements'] }
}

export function projectEdit(file: string, project: ProjectFile, lines: string[]): Edit {
  const after = withImports(project, lines)
  return { file, action: 'update', before: project.text, after, content: project.encode(after) }
}

/** The lines go below the properties, which the import reads, and above the project's own items. */
export function withImports({ text, elements }: ProjectFile, lines: string[]): string {
  const [root] = elements
  const children = elements.filter(({ depth }) => depth === 1)
  const items = children.find(({ name }) => name === 'ItemGroup' || name === 'Choose')
  const above = children.filter(({ start }) => start < (items?.start ?? Infinity))
  const anchor = above.findLast(({ name }) => name === 'PropertyGroup') ?? above.at(-1)
  const newline = /\r\n|\n|\r/.exec(text)?.[0] ?? '\n'
  const insert = (at: number, added: string) => text.slice(0, at) + added + text.slice(at)
  // Character references read the same in whatever encoding the file declares.
  const ascii = lines.map((line) => line.replace(/\P{ASCII}/gu, (char) => `&#${char.codePointAt(0)};`))
  const block = (gap: string) =>
    ascii.map((line) => gap + line.replace(/^ {2}/, gap.replace(newline, ''))).join('')

  if (root.end === root.tagEnd) {
    const opening = text.slice(0, root.end).replace(/\s*\/>$/, '>')
    return `${opening}${block(`${newline}  `)}${newline}</Project>${text.slice(root.end)}`
  }
  const end = anchor?.end ?? root.tagEnd
  // A comment that ends the line belongs to what precedes it.
  const tail = /^(?:[ \t]*<!--(?:(?!-->).)*-->)*[ \t]*(?=[\r\n])/.exec(text.slice(end))?.[0]
  if (tail === undefined) return insert(end, block(''))
  const neighbour = anchor ?? items
  const indent = (neighbour && /[\r\n]([ \t]*)$/.exec(text.slice(0, neighbour.start))?.[1]) ?? '  '
  const spaced = text.startsWith(newline + newline, end + tail.length)
  return insert(end + tail.length, (spaced ? newline : '') + block(newline + indent))
}
