import { isAbsolute, join, relative } from 'node:path'
import {
  diagnostic,
  findConfigFile,
  projectImportLine,
  projectImports,
  resolveConfigs,
  type BindingConfig,
  type Diagnostic,
} from '@bindloom/core'
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff'
import { findBundler, type Bundler } from '../init/bundlers.js'
import { findHeaders, findProject } from '../init/discover.js'
import { readProject, withImports } from '../init/project-file.js'
import type { Arguments } from '../shell/arguments.js'
import { findSchema } from '../init/schema.js'
import { replaceFile } from '../shell/files.js'
import { messages } from '../shell/messages.js'
import { optionsOf } from '../shell/run-options.js'
import type { Terminal } from '../shell/terminal.js'
import { portableRelative, shown } from '../shell/text.js'

interface Edit {
  file: string
  action: 'create' | 'update'
  before: string
  after: string
  content: string | Buffer
}

export async function run(input: Arguments, terminal: Terminal): Promise<boolean> {
  const root = process.cwd()
  const given = await optionsOf(input)
  const existing = findConfigFile(root)
  const diagnostics: Diagnostic[] = []
  const edits: Edit[] = []

  const options = existing ? undefined : chooseOptions(root, given)
  // Resolving first means that a config is written only if it works.
  const configs = await resolveConfigs(undefined, { root, overrides: options })
  const [first] = configs
  // Derived from several headers, these could change when another is added.
  const pinned =
    first && first.headers.length > 1 ? { library: first.library.linux, namespace: first.namespace } : {}
  if (options) edits.push(configEdit(root, { edition: 2, ...options, ...pinned }))
  else if (Object.keys(given).length > 0)
    diagnostics.push(diagnostic('notice', messages.configKept(), { file: existing }))
  for (const path of new Set(configs.flatMap(({ project }) => project ?? []))) {
    const outs = new Set(configs.filter(({ project }) => project === path).map(({ out }) => out))
    const missing = [...outs].filter((out) => !projectImports(path, out))
    if (missing.length === 0) continue
    const project = readProject(path)
    const after = withImports(
      project,
      missing.map((out) => projectImportLine(path, out)),
    )
    edits.push({ file: path, action: 'update', before: project.text, after, content: project.encode(after) })
  }

  const bundler = findBundler(root)
  const dryRun = input.flags['dry-run'] ?? false
  if (!dryRun) for (const { file, content } of edits) replaceFile(file, content)
  const changes = edits.map(({ file, action }) => ({ file, action }))
  return terminal.result({ ok: true, dryRun, changes, options, bundler, diagnostics }, [
    ...edits.flatMap((edit) => describeEdit(edit, dryRun)),
    ...(edits.length === 0 ? ['Nothing to change: Bindloom is set up here.'] : []),
    ...nextSteps(configs, bundler),
  ])
}

function chooseOptions(root: string, given: Record<string, unknown>): Record<string, unknown> {
  // A committed config has to work in every checkout, so paths inside this one become relative.
  const portable = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(portable)
    const inside = typeof value === 'string' && isAbsolute(value) && !relative(root, value).startsWith('..')
    return inside ? portableRelative(root, value) || '.' : value
  }
  const { headers = findHeaders(root), project = given.out ? undefined : findProject(root), ...rest } = given
  const entries = Object.entries({ headers, project, ...rest }).filter(([, value]) => value !== undefined)
  return Object.fromEntries(entries.map(([name, value]) => [name, portable(value)]))
}

function configEdit(root: string, options: Record<string, unknown>): Edit {
  const schema = findSchema(root)
  const $schema = schema && portableRelative(root, schema).replace(/^(?!\.)/, './')
  const after = `${JSON.stringify({ $schema, ...options }, undefined, 2)}\n`
  return { file: join(root, 'bindloom.config.json'), action: 'create', before: '', after, content: after }
}

function describeEdit({ file, action, before, after }: Edit, dryRun: boolean): string[] {
  if (!dryRun) return [action === 'create' ? `Created ${shown(file)}` : `Added the import to ${shown(file)}`]
  const settings = { context: 2, headerOptions: FILE_HEADERS_ONLY }
  const patch = createTwoFilesPatch(shown(file), shown(file), before, after, undefined, undefined, settings)
  return [`Would ${action} ${shown(file)}:`, ...patch.trimEnd().split(/\r?\n/).slice(2)]
}

function nextSteps(configs: BindingConfig[], bundler: Bundler | undefined): string[] {
  const steps = configs
    .filter(({ project }) => project === undefined)
    .flatMap(({ root, out }) => [
      '',
      'Import the bindings in your .NET project; for one in this folder:',
      `  ${projectImportLine(join(root, 'App.csproj'), out)}`,
    ])
  if (bundler && !bundler.hasPlugin) {
    const place = bundler.config ?? `your ${bundler.name} options`
    steps.push('', `Add the plugin to ${place}:`, ...bundler.lines.map((line) => `  ${line}`))
  }
  const orBuild = bundler ? `, or build with ${bundler.name}` : ''
  return [...steps, '', `To write the bindings, run 'bindloom generate'${orBuild}.`]
}
