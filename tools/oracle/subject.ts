// What the oracle examines: C headers, and the bindings that were generated from them.
import { dirname, sep } from 'node:path'
import {
  generate,
  type BindingConfig,
  type BindloomOptions,
  type Inspection,
  type Report,
} from '@bindloom/core'
import { LANGUAGES } from '../harness/dotnet.js'
import { scratch } from '../harness/scratch.js'

export interface Subject extends Inspection {
  config: BindingConfig
  report: Report
  /** Holds `Bindloom.props`. */
  out: string
  /** Whether a file is the library's own, so that all it declares must be bound or skipped. */
  owns(file: string): boolean
}

export const isSystemFolder = (folder: string): boolean =>
  /^\/usr(?:\/local)?\/include(?:\/\w+-linux-\w+)?\/?$/.test(folder)

export async function bindSubject(
  options: BindloomOptions,
  root: string,
  owns?: Subject['owns'],
): Promise<Subject> {
  const out = scratch()
  const { libraries, diagnostics } = await generate(
    { ...options, lang: LANGUAGES, out },
    { root, inspect: true },
  )
  const [result] = libraries
  if (!result?.ok || !result.inspection || !result.report) {
    const errors = diagnostics.filter(({ severity }) => severity === 'error')
    throw new Error(
      errors.map(({ file, line, message }) => `${file ?? root}:${line ?? 0}: ${message}`).join('\n'),
    )
  }
  const { config, report, inspection } = result
  if (inspection.models.some(({ language }) => language !== 'c'))
    throw new Error(`${config.headers.join(', ')}: the oracle reads C, not C++.`)
  const trees = config.headers.map(dirname).filter((folder) => !isSystemFolder(folder))
  owns ??= (file) => config.headers.includes(file) || trees.some((tree) => file.startsWith(tree + sep))
  return { ...inspection, config, report, out, owns }
}
