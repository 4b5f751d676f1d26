import { BindloomError, diagnostic } from '../diagnostics/diagnostic.js'
import { type ConfigFile, placeIn } from './config-file.js'
import { findProblems, type OptionPath } from './problems.js'
import { type Options, optionsSchema } from './schema.js'

/** Where the keys of `path` appear in turn. That is a guess for a script, which may compute its options. */
function locate(path: OptionPath, file: ConfigFile) {
  let offset: number | undefined
  for (const key of path.filter((step) => typeof step === 'string')) {
    const pattern = new RegExp(`(?<![\\w$])${key.replace(/\W/g, '\\$&')}["']?\\s*:`, 'g')
    pattern.lastIndex = offset ?? 0
    offset = pattern.exec(file.text)?.index ?? offset
  }
  return offset === undefined ? { file: file.path } : placeIn(file, offset)
}

/** One library's options as they were given, or an error for each that is wrong. */
export function validateOptions(value: unknown, file?: ConfigFile): Options {
  const problems = findProblems(optionsSchema, value)
  if (problems.length === 0) return value as Options
  throw new BindloomError(
    problems.map(({ path, message }) => diagnostic('error', message, file && locate(path, file))),
  )
}
