// Asks a C compiler for the values of expressions without running anything, so that it works for any target.
// Each becomes an immediate operand of inline assembly, which the optimiser must fold and the listing shows.
import { join } from 'node:path'
import { attempt } from '../harness/run.js'
import { scratch, writeFiles } from '../harness/scratch.js'
import type { Toolchain } from './toolchain.js'

interface Question {
  expression: string
  /** Macros that must not expand in it. */
  hidden: string[]
  resolve(bits: bigint): void
  reject(error: Error): void
}

const QUESTIONS_PER_FUNCTION = 50

const PROLOGUE = `
#define ORACLE_ASK(id, ...) { \\
  const unsigned long long oracle_bits = (unsigned long long)(__VA_ARGS__); \\
  __asm__ volatile("\\n.ascii \\"answer " #id " %0 %1\\"" :: "i"((int)(oracle_bits >> 32)), "i"((int)oracle_bits)); }
`

function questionText({ expression, hidden }: Question, id: number): string[] {
  return [
    ...hidden.flatMap((name) => [`#pragma push_macro("${name}")`, `#undef ${name}`]),
    `#line ${id + 1} "question"`,
    `ORACLE_ASK(${id}, ${expression})`,
    ...hidden.map((name) => `#pragma pop_macro("${name}")`),
  ]
}

export class Compiler {
  private readonly folder = scratch()
  private readonly answers = new Map<string, Promise<bigint>>()
  private waiting: Question[] = []

  constructor(
    private readonly toolchain: Toolchain,
    private readonly macros: ReadonlySet<string>,
  ) {}

  /** The low 64 bits of an expression. Questions that are asked together share one compilation. */
  value(expression: string, hidden: string[] = []): Promise<bigint> {
    const key = `${hidden.join()} ${expression}`
    const answer =
      this.answers.get(key) ??
      new Promise<bigint>((resolve, reject) => {
        if (this.waiting.push({ expression, hidden, resolve, reject }) === 1) setImmediate(() => this.flush())
      })
    this.answers.set(key, answer)
    return answer
  }

  /** For an expression made of declared names, which a later `#define` may have covered. */
  declared(expression: string): Promise<bigint> {
    const names = new Set(expression.match(/[A-Za-z_$][\w$]*/g))
    // clang prints `_Bool` by the name of its macro.
    names.delete('bool')
    return this.value(
      expression,
      [...names].filter((name) => this.macros.has(name)),
    )
  }

  private flush(): void {
    const questions = this.waiting
    this.waiting = []
    this.compile(questions).catch((error: Error) => questions.forEach((each) => each.reject(error)))
  }

  private async compile(questions: Question[]): Promise<void> {
    const lines = questions.flatMap((question, id) => [
      ...(id % QUESTIONS_PER_FUNCTION === 0 ? [`} void oracle_${id}(void) {`] : []),
      ...questionText(question, id),
    ])
    const source = [this.toolchain.includes, PROLOGUE, 'void oracle_start(void) {', ...lines, '}', '']
    writeFiles(this.folder, { 'questions.c': source.join('\n') })
    const [command, ...args] = this.toolchain.compiler
    const listing = [
      '-O1',
      '-U__OPTIMIZE__',
      '-fno-trapping-math',
      '-S',
      '-o',
      '-',
      join(this.folder, 'questions.c'),
    ]
    const { status, stdout, stderr } = await attempt(command, [...args, ...listing])
    if (status !== 0) return this.retryWithoutRefused(questions, stderr)

    for (const [, id, high = '', low = ''] of stdout.matchAll(/"answer (\d+) [$#]?(-?\d+) [$#]?(-?\d+)"/g))
      questions[Number(id)]?.resolve(
        (BigInt.asUintN(32, BigInt(high)) << 32n) | BigInt.asUintN(32, BigInt(low)),
      )
    // This leaves those that have their answer as they are.
    const unanswered = new Error('the compiler gave no constant for it')
    for (const question of questions) question.reject(unanswered)
  }

  private async retryWithoutRefused(questions: Question[], errors: string): Promise<void> {
    const refused = new Set<Question>()
    for (const [, line, message] of errors.matchAll(/^question:(\d+):\d+: error: (.*)$/gm)) {
      const question = questions[Number(line) - 1]
      if (!question) continue
      refused.add(question)
      question.reject(new Error(`the compiler refuses '${question.expression}': ${message}`))
    }
    if (refused.size === 0) throw new Error(`the compiler failed: ${errors.slice(0, 1000)}`)
    await this.compile(questions.filter((each) => !refused.has(each)))
  }
}
