// Lets clang evaluate constant expressions for a target, and compares two sets of answers.
import { join } from 'node:path'
import { attempt } from '../../../../tools/harness/run.js'
import { scratch, writeFiles } from '../../../../tools/harness/scratch.js'
import type { Questions } from './questions.js'

/** The answers by label. A question that does not compile, such as the size of FILE, has none. */
export type Answers = Map<string, string>

const FLAGS = ['-w', '-ferror-limit=0', '-fno-caret-diagnostics', '-fno-spell-checking', '-S', '-emit-llvm']

export async function answer(questions: Questions, source: string, args: string[]): Promise<Answers> {
  const folder = scratch()
  const labels = [...questions.keys()]
  const lines = [...questions].map(([label, text], i) => {
    const type = label.endsWith(' value') ? `__typeof__((${text}))` : 'int'
    return `const ${type} answer${i} = (${text});`
  })
  for (;;) {
    writeFiles(folder, { 'probe.c': `${source}\n#line 1 "questions"\n${lines.join('\n')}\n` })
    const outcome = await attempt('clang-14', [...args, ...FLAGS, '-o', '-', join(folder, 'probe.c')])
    if (outcome.status === 0) {
      const constants = outcome.stdout.matchAll(/^@answer(\d+) = .*?constant (.*), align/gm)
      return new Map([...constants].map(([, i, text]) => [labels[Number(i)] ?? '', withoutType(text ?? '')]))
    }
    const rejected = [...outcome.stderr.matchAll(/^questions:(\d+):\d+: error/gm)]
    if (rejected.length === 0) throw new Error(outcome.stderr)
    for (const [, line] of rejected) lines[Number(line) - 1] = ''
  }
}

/** The width is a question of its own, and LLVM's names for pointer types are not part of the ABI. */
function withoutType(constant: string): string {
  return /inttoptr \(i\d+ (-?\d+)/.exec(constant)?.[1] ?? constant.replace(/^i\d+ |^.*\* (?=null$)/, '')
}

/** What differs, by the name or member that it concerns. */
export function differences(ours: Answers, theirs: Answers): Record<string, string[]> {
  const found: Record<string, string[]> = {}
  for (const label of new Set([...ours.keys(), ...theirs.keys()])) {
    if (ours.get(label) === theirs.get(label)) continue
    const name = label.replace(/[ (].*/, '')
    found[name] = [...(found[name] ?? []), `${label}: ${ours.get(label)}, not ${theirs.get(label)}`]
  }
  return found
}
