// The indenting writer that every emitter prints through.

export class Writer {
  private readonly lines: string[] = []
  private indent = ''
  /** A gap is written only between two lines of one block. */
  private gapPending = false
  private blockStart = true

  line(text: string): this {
    if (this.gapPending && !this.blockStart) this.lines.push('')
    this.gapPending = this.blockStart = false
    this.lines.push(text === '' || text.startsWith('#') ? text : this.indent + text)
    return this
  }

  /** Several lines, each at the current depth. */
  text(text: string): this {
    for (const line of text.trimEnd().split('\n')) this.line(line)
    return this
  }

  gap(): this {
    this.gapPending = true
    return this
  }

  /** Cancels the gap before what comes next, as at the start of a block. */
  tight(): this {
    this.blockStart = true
    return this
  }

  indented(body: () => void): this {
    const outer = this.indent
    this.indent += '    '
    this.tight()
    body()
    this.indent = outer
    this.gapPending = this.blockStart = false
    return this
  }

  /** A header, and a body in braces. */
  block(header: string, body: () => void): this {
    return this.line(header).line('{').indented(body).line('}')
  }

  get isEmpty(): boolean {
    return this.lines.length === 0
  }

  toString(): string {
    return `${this.lines.join('\n')}\n`
  }
}
