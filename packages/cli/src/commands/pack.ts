import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, dirname, join } from 'node:path'
import {
  BindloomError,
  fail,
  generate,
  resolveConfigs,
  type Diagnostic,
  type RunOptions,
} from '@bindloom/core'
import { dotnet } from '../nuget/dotnet.js'
import { identitiesOf, type Identity } from '../nuget/identity.js'
import { nativeFiles, nativeFromFlags, nativeGaps, packagePath } from '../nuget/native-files.js'
import { stage, type Staging } from '../nuget/staging.js'
import type { Arguments } from '../shell/arguments.js'
import { replaceFile } from '../shell/files.js'
import { messages } from '../shell/messages.js'
import { preview, withoutProject } from '../shell/preview.js'
import { runOptions } from '../shell/run-options.js'
import type { Terminal } from '../shell/terminal.js'
import { shown } from '../shell/text.js'
import { UsageError } from '../shell/usage.js'

// Nothing above the temporary folder may take part in the build.
const ISOLATED = ['ImportDirectoryBuildProps', 'ImportDirectoryBuildTargets', 'ImportDirectoryPackagesProps']
const MOST_ERRORS_SHOWN = 20

export async function run(input: Arguments, terminal: Terminal): Promise<boolean> {
  const { flags } = input
  const asked = await runOptions(input, terminal)
  // All that a project would give here is the language.
  const options = flags.lang ? withoutProject(asked) : asked
  const given = await nativeFromFlags(flags.native ?? [])
  // With a config of both languages, --lang picks a package. As an override it would change the package's ID.
  const picks = flags.lang !== undefined && (await hasBothLanguages(options))
  const libraries = await preview(picks ? withoutLanguage(options) : options, terminal)
  if (given.length > 0 && libraries.length > 1) {
    throw new UsageError(
      "With several libraries, list each one's files under 'package.native', not with --native.",
    )
  }

  const built = libraries.some(({ config }) => config.buildsNative)
    ? await buildNative(options, terminal)
    : []

  // Everything is checked before the first build starts.
  const diagnostics: Diagnostic[] = []
  const ids = new Set<string>()
  const staged = new Map<string, Staging>()
  const jobs = libraries.flatMap((library, index) => {
    const { config, report } = library
    const native = nativeFiles(config, report.targets, given, built[index] ?? [])
    diagnostics.push(...nativeGaps(config, report.targets, native))
    const identities = identitiesOf(config, flags).filter(
      ({ language }) => !picks || flags.lang?.includes(language),
    )
    return identities.map((identity) => {
      if (ids.has(identity.id.toLowerCase())) fail(messages.sharedPackageId(identity.id))
      ids.add(identity.id.toLowerCase())
      const used = config.used.flatMap(({ namespace, out }) =>
        config.uses.includes(namespace) ? (staged.get(`${identity.language} ${out}`) ?? []) : [],
      )
      const staging = stage(library, identity, native, used)
      staged.set(`${identity.language} ${config.out}`, staging)
      return { identity, native, root: config.root, staging }
    })
  })
  for (const { identity, root, staging } of jobs) {
    terminal.progress(`Building ${identity.id} ${identity.version}`)
    const output = await terminal.during('dotnet pack', build(identity, staging, root))
    if (flags.verbose) terminal.progress(output)
  }

  const packages = jobs.map(({ identity, native, staging }) => ({
    ...identity,
    native: native.map(packagePath),
    assemblies: staging.assemblies,
  }))
  const lines = packages.map(({ file, assemblies }) => {
    return `Packed ${shown(file)}${assemblies.length > 0 ? `, with an assembly for ${assemblies.join(', ')}` : ''}`
  })
  return terminal.result({ ok: true, packages, diagnostics }, lines)
}

/** The files of each library. A shim is compiled from the output folder, so that is brought up to date too. */
async function buildNative(options: RunOptions, terminal: Terminal): Promise<string[][]> {
  const work = generate(undefined, { ...withoutLanguage(options), mode: 'write' })
  const { ok, libraries, diagnostics } = await terminal.during('Building the native library', work)
  if (!ok) throw new BindloomError(diagnostics.filter(({ severity }) => severity === 'error'))
  return libraries.map(({ native }) => native?.files ?? [])
}

function withoutLanguage(options: RunOptions): RunOptions {
  return { ...options, overrides: { ...options.overrides, lang: undefined } }
}

async function hasBothLanguages(options: RunOptions): Promise<boolean> {
  const configs = await resolveConfigs(undefined, withoutLanguage(options))
  return configs.every(({ languages }) => languages.length > 1)
}

/** Returns what dotnet printed. It starts in `root`, so that the user's global.json chooses the SDK. */
async function build({ file }: Identity, { project, files }: Staging, root: string): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), 'bindloom-pack-'))
  try {
    for (const [name, content] of files) {
      mkdirSync(dirname(join(folder, name)), { recursive: true })
      writeFileSync(join(folder, name), content)
    }
    const settings = [
      '-c',
      'Release',
      '--disable-build-servers',
      ...ISOLATED.map((name) => `-p:${name}=false`),
    ]
    const { ok, output } = await dotnet(['pack', join(folder, project), ...settings], root)
    if (!ok) {
      const errors = [...new Set(output.match(/\berror\b.*?(?= \[.*\]\r?$|\r?$)/gm))].slice(
        0,
        MOST_ERRORS_SHOWN,
      )
      fail(messages.dotnetFailed('pack', errors.join('\n') || output))
    }
    replaceFile(file, readFileSync(join(folder, dirname(project), 'bin/Release', basename(file))))
    return output
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
  }
}
