// How many of a library's functions can be called. The total comes from the compiler and the shared object.
import { run } from '../harness/run.js'
import type { Language } from '../harness/dotnet.js'
import type { Examiner } from '../oracle/examiner.js'
import type { Inquiry } from '../oracle/facts.js'
import { importOf } from '../oracle/functions.js'
import { askManaged } from '../oracle/oracle.js'
import type { RealLibrary } from './libraries.js'

export const LEAST_SHARE = 0.99

export interface Coverage {
  /** Functions that the headers declare without `...`, and that the library exports. */
  exported: number
  /** Those of them that the runtime could not link in some language. */
  unbound: string[]
  share: number
}

async function exportsOf({ file }: RealLibrary): Promise<Set<string>> {
  const path = (await run('gcc', [`-print-file-name=${file}`])).trim()
  const table = await run('nm', ['--dynamic', '--defined-only', path])
  return new Set([...table.matchAll(/ [TWi] ([^@\s]+)/g)].map(([, symbol = '']) => symbol))
}

export async function measureCoverage(
  real: RealLibrary,
  inquiry: Inquiry,
  reporter: Examiner,
  languages: Language[],
): Promise<Coverage> {
  const symbols = await exportsOf(real)
  const { functions, settings } = inquiry.subject.plan
  const wanted = [...inquiry.survey.functions].filter(
    ([, { symbol, variadic }]) => !variadic && symbols.has(symbol),
  )
  const requests = wanted.map(([name]) => {
    const planned = functions.find(({ nativeName }) => nativeName === name)
    const member = (planned && importOf(inquiry, planned)?.name) ?? name
    return { kind: 'link', type: `${settings.namespace}.${settings.names.native}`, member } as const
  })
  const unbound = new Map<string, string>()
  for (const language of languages) {
    const answers = await askManaged(reporter, language, requests)
    for (const [index, [name, { symbol }]] of wanted.entries())
      if (answers[index] !== `linked ${symbol}`) unbound.set(name, `${name}: ${answers[index]}`)
  }
  return { exported: wanted.length, unbound: [...unbound.values()], share: 1 - unbound.size / wanted.length }
}
