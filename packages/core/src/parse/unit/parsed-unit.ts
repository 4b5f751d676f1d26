// A unit together with its files.
import { resolve } from 'node:path'
import { CursorKind } from '../../clang/kinds.js'
import type { Address, Cursor } from '../../clang/library.js'
import type { Unit } from '../../clang/unit.js'
import { realPath, type SourceFile, type SourceFiles } from '../source/source-files.js'
import type { Include } from './includes.js'

export class ParsedUnit {
  readonly cursors: Cursor[]
  private readonly files = new Map<Address, SourceFile | undefined>([[0, undefined]])

  constructor(
    readonly unit: Unit,
    private readonly sources: SourceFiles,
    private readonly root: string,
    /** Files that exist only in memory: the main file, and those that forward to a differently spelt one. */
    private readonly virtual: ReadonlyMap<string, Buffer>,
  ) {
    this.cursors = unit.topLevel()
  }

  pathOf(file: Address): string {
    const name = this.unit.clang.fileName(file)
    // Folding `..` by text would go wrong after a symbolic link.
    return /(^|[\\/])\.\.[\\/]/.test(name) && !this.virtual.has(resolve(this.root, name))
      ? realPath(name)
      : resolve(this.root, name)
  }

  /** Undefined for a virtual file. */
  source(file: Address): SourceFile | undefined {
    if (!this.files.has(file)) {
      const path = this.pathOf(file)
      this.files.set(
        file,
        this.virtual.has(path) ? undefined : this.sources.open(path, this.unit.contents(file)),
      )
    }
    return this.files.get(file)
  }

  includes(): Include[] {
    const { clang } = this.unit
    const includes: Include[] = []
    for (const cursor of this.cursors) {
      if (cursor.kind !== CursorKind.Inclusion) continue
      const { file, ...at } = this.unit.position(cursor)
      const { offset } = at
      const from = this.source(file)
      const target = clang.includedFile(cursor)
      const to = this.source(target)
      // A forwarding file's own include is the one that counts.
      if (target && !to) continue
      const quoted = !/^[^"\n]*</.test(from?.bytes.toString('latin1', offset, offset + 80) ?? '')
      includes.push({ from, name: clang.spelling(cursor), quoted, at, to })
    }
    return includes
  }
}
