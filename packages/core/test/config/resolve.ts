import { scratch } from '../../../../tools/harness/index.js'
import { formatDiagnostic, resolveConfigs } from '../../src/index.js'

export const BASIC = { 'native/zlib.h': '', 'App/App.csproj': '<Project />' }

/** The first library's config, for options given in a new folder that holds `files`. */
export async function configOf(options, files = BASIC, run = {}) {
  const [config] = await resolveConfigs(options, { root: scratch(files), ...run })
  return config
}

/** The errors as a user would read them. */
export async function errorsOf(options, files = BASIC, run = {}) {
  const root = scratch(files)
  const error = await resolveConfigs(options, { root, ...run }).then(
    () => new Error('The options were accepted'),
    (error) => error,
  )
  if (!error.diagnostics) throw error
  return error.diagnostics
    .map((each) => formatDiagnostic(each, { root }).replaceAll(root, '<root>'))
    .join('\n')
}
