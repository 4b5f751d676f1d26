import { resolve } from 'node:path'
import { fail, resolveConfigs } from '@bindloom/core'
import { identitiesOf } from '../nuget/identity.js'
import { isUrl, push, redact, resolveSource, type Push } from '../nuget/push.js'
import type { Arguments } from '../shell/arguments.js'
import { isFile } from '../shell/files.js'
import { messages } from '../shell/messages.js'
import { hasInput } from '../shell/run-options.js'
import type { Terminal } from '../shell/terminal.js'
import { shown } from '../shell/text.js'
import { UsageError } from '../shell/usage.js'

const VERBS = { pushed: 'Pushed', exists: 'Already published:', planned: 'Would push' }

export async function run(input: Arguments, terminal: Terminal): Promise<boolean> {
  const { flags } = input
  const variable = flags['api-key-env'] ?? 'NUGET_API_KEY'
  const key = process.env[variable]?.trim() || undefined
  const pushes = await plan(input)
  for (const { file } of pushes) if (!isFile(file)) fail(messages.noPackage(), { file })
  if (!key && !flags['dry-run'] && pushes.some(({ source }) => isUrl(source))) {
    // The flag's value is not repeated, in case it is the key itself.
    fail(messages.noKey(flags['api-key-env'] ? 'the variable that --api-key-env names' : variable))
  }

  const packages = []
  for (const each of pushes) {
    const status = flags['dry-run']
      ? ('planned' as const)
      : await terminal.during(`Pushing ${shown(each.file)}`, push(each, key))
    packages.push({ file: each.file, source: redact(each.source, key), status })
  }
  const lines = packages.map(({ file, source, status }) => `${VERBS[status]} ${shown(file)} -> ${source}`)
  return terminal.result({ ok: true, packages, diagnostics: [] }, lines)
}

async function plan(input: Arguments): Promise<Push[]> {
  const { operands, flags } = input
  const cwd = process.cwd()
  if (operands.some((each) => !/\.nupkg$/i.test(each)))
    throw new UsageError("'publish' takes only .nupkg files.")
  if (!hasInput(input))
    throw new UsageError('No package is named and this folder has no config. Name a .nupkg.')
  const needsConfig =
    operands.length === 0 || (flags.source === undefined && hasInput({ ...input, operands: [] }))
  const configs = needsConfig ? await resolveConfigs(undefined, { configFile: flags.config }) : []

  // There is no default feed: a package pushed to a public one by accident cannot be taken back.
  const sourceFor = (root: string, configured: string | undefined) => {
    if (flags.source !== undefined) return resolveSource(cwd, flags.source)
    return configured === undefined ? fail(messages.noSource()) : resolveSource(root, configured)
  }
  if (operands.length > 0) {
    const root = configs[0]?.root ?? cwd
    const [source, ...others] = new Set(configs.map((each) => each.package?.source))
    return operands.map((path) => ({
      file: resolve(path),
      root,
      source: sourceFor(root, others.length ? undefined : source),
    }))
  }
  return configs.flatMap((config) =>
    identitiesOf(config, flags).map(({ file }) => ({
      file,
      root: config.root,
      source: sourceFor(config.root, config.package?.source),
    })),
  )
}
