import { relative } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { Compiler as RspackCompiler } from '@rspack/core'
import type { Compiler, WebpackError } from 'webpack'
import { acquire, generateOnce, PLUGIN_NAME, type Lease, type PluginOptions } from '../shared/lease.js'
import { problemsOf, type Problem } from '../shared/problems.js'

function toWebpackError(compiler: Compiler, { text, location, frame }: Problem): WebpackError {
  const error = new compiler.webpack.WebpackError(`${text}\n${frame}`.trimEnd())
  error.name = 'BindloomError'
  error.hideStack = true
  // Without a module, webpack prints `loc` on a line of its own, where no terminal makes a link of it.
  if (location)
    error.file = `${relative(compiler.context, location.file)}:${location.line}:${location.column}`
  return error
}

export function applyToWebpack(host: Compiler | RspackCompiler, options: PluginOptions): void {
  // Rspack has all that is used here, under types of its own.
  const compiler = host as Compiler
  // Skips go to the log: as compilation warnings they would cover the page in webpack-dev-server.
  const log = compiler.getInfrastructureLogger(PLUGIN_NAME)
  let problems: Problem[] = []
  let lease: Lease | undefined

  compiler.hooks.run.tapPromise(PLUGIN_NAME, async () => {
    problems = problemsOf(await generateOnce(options, compiler.context, log))
  })

  compiler.hooks.watchRun.tapPromise(PLUGIN_NAME, async () => {
    lease ??= acquire(options, compiler.context, log)
    const result = await lease.refreshAndWatch((changed) => {
      // webpack shows and clears errors only in a compilation, so one is due when they differ, and only then.
      if (!isDeepStrictEqual(problemsOf(changed), problems)) compiler.watching?.invalidate()
    })
    problems = problemsOf(result)
  })

  // Throwing from a hook would end `webpack --watch`.
  compiler.hooks.thisCompilation.tap(PLUGIN_NAME, (compilation) => {
    compilation.errors.push(...problems.map((each) => toWebpackError(compiler, each)))
  })

  compiler.hooks.watchClose.tap(PLUGIN_NAME, () => {
    lease?.release().catch((error: unknown) => log.error(error))
    lease = undefined
  })
}
