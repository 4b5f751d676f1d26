import { basename, relative } from 'node:path'
import type { RunResult } from '@bindloom/core'
import type { BuildOptions, PartialMessage, PluginBuild } from 'esbuild'
import colors from 'picocolors'
import type { Log } from '../shared/announce.js'
import { acquire, PLUGIN_NAME, type PluginOptions } from '../shared/lease.js'
import { problemsOf } from '../shared/problems.js'

/** Marks our own call of `resolve`, which comes back to us. */
const RESOLVING = Symbol(PLUGIN_NAME)

function errorsOf(result: RunResult): PartialMessage[] {
  return problemsOf(result).map(({ text, location, sourceLine }) => ({
    pluginName: PLUGIN_NAME,
    text,
    location: location && {
      file: relative(result.root, location.file),
      line: location.line,
      column: location.column - 1,
      // esbuild prints the line as it is, escape sequences and all.
      lineText: sourceLine.replace(/(?!\t)\p{Cc}/gu, ' '),
    },
  }))
}

function logAt(level: BuildOptions['logLevel']): Log {
  const showsWarnings = level !== 'silent' && level !== 'error'
  return {
    // The API's default level is 'warning', but only an explicit one asks for quiet.
    info: (text) => showsWarnings && level !== 'warning' && console.error(`[${PLUGIN_NAME}] ${text}`),
    warn: (text) => showsWarnings && console.error(text),
  }
}

/** Matches the entry points, and few imports if it can: each match costs a round trip to JavaScript. */
function entryFilter({ entryPoints = [] }: BuildOptions): RegExp {
  const entries = Array.isArray(entryPoints) ? entryPoints : Object.values(entryPoints)
  const paths = entries.map((each) => (typeof each === 'string' ? each : each.in))
  // Plugins are not asked to resolve a glob or standard input.
  const plain = paths.filter((path) => !path.includes('*'))
  return new RegExp(plain.map((path) => `${basename(path).replace(/[^\w-]/g, '.')}$`).join('|') || '.')
}

export function setUpEsbuild(build: PluginBuild, options: PluginOptions): void {
  const { absWorkingDir = process.cwd(), logLevel, color } = build.initialOptions
  const lease = acquire(options, absWorkingDir, logAt(logLevel))
  let failure: RunResult | undefined

  function printErrors(result: RunResult): void {
    if (result.ok || logLevel === 'silent') return
    build.esbuild
      .formatMessages(errorsOf(result), { kind: 'error', color: color ?? colors.isColorSupported })
      .then((texts) => console.error(texts.join('')), console.error)
  }

  // esbuild never says whether it is watching, so we always are, until it disposes of us.
  build.onStart(async () => {
    const result = await lease.refreshAndWatch(printErrors)
    failure = result.ok ? undefined : result
    return { errors: errorsOf(result) }
  })

  // A build that a header failed stays failed until a file that esbuild watches changes.
  build.onResolve({ filter: entryFilter(build.initialOptions) }, async ({ path, ...request }) => {
    if (!failure || request.pluginData === RESOLVING) return undefined
    const { files, folders } = failure.watched
    // esbuild warns of `watchFiles` that come without a path.
    const resolved = await build.resolve(path, { ...request, pluginData: RESOLVING })
    return { ...resolved, watchFiles: files, watchDirs: folders }
  })

  build.onDispose(() => void lease.release().catch(console.error))
}
