import { resolve } from 'node:path'
import {
  BindloomError,
  findConfigFile,
  formatDiagnostic,
  generate,
  locateLibclang,
  probeLibclang,
  projectImportLine,
  projectImports,
  resolveConfigs,
  type Diagnostic,
  type LibraryResult,
  type RunOptions,
  type RunResult,
} from '@bindloom/core'
import { diagnoseLibrary, type Finding } from '../binary/diagnose.js'
import { dotnetSdk } from '../nuget/dotnet.js'
import type { Arguments } from '../shell/arguments.js'
import type { Terminal } from '../shell/terminal.js'
import { count, shown } from '../shell/text.js'
import { UsageError } from '../shell/usage.js'

const STYLES = { ok: 'green', warning: 'yellow', error: 'red' } as const
const OLDEST_SDK = 8

export async function run({ operands, flags }: Arguments, terminal: Terminal): Promise<boolean> {
  if (operands.length > 0)
    throw new UsageError(`'doctor' takes no '${operands[0]}'; name a config with --config.`)
  const checks: { name: string; status: Finding[0]; detail: string }[] = []
  const check = async (name: string, work: () => Promise<Finding> | Finding) => {
    const [status, detail] = await terminal.during(`Checking ${name}`, caught(work))
    checks.push({ name, status, detail })
    return status !== 'error'
  }
  const options: RunOptions = { configFile: flags.config, onProgress: (line) => terminal.progress(line) }

  let configs: Awaited<ReturnType<typeof resolveConfigs>> = []
  await check('config', async () => {
    const file = flags.config === undefined ? findConfigFile(process.cwd()) : resolve(flags.config)
    if (file === undefined) return ['warning', "There is none in this folder. Run 'bindloom init'."]
    configs = await resolveConfigs(undefined, options)
    const libraries = configs.map(
      ({ namespace, headers }) => `${namespace} (${count(headers.length, 'header')})`,
    )
    return ['ok', `${shown(file)}: ${libraries.join(', ')}`]
  })
  let parses = true
  for (const libclang of new Set(configs.length > 0 ? configs.map((each) => each.libclang) : [undefined])) {
    const loads = await check('libclang', async () => {
      const { path, route } = await locateLibclang({ libclang, onProgress: options.onProgress })
      return ['ok', `version ${await probeLibclang(path)}, ${route}: ${path}`]
    })
    parses &&= loads
  }
  await check('dotnet', async () => {
    const { text, major } = await dotnetSdk(configs[0]?.root ?? process.cwd())
    if (major >= OLDEST_SDK) return ['ok', `SDK ${text}`]
    return ['error', `SDK ${text} is too old for the bindings. Install ${OLDEST_SDK}.0 or newer.`]
  })
  for (const { project, out, wiring } of configs)
    if (project) await check('project', () => checkImport(project, out, wiring !== undefined))
  let libraries: LibraryResult[] = []
  if (configs.length > 0 && parses) {
    await check('bindings', async () => {
      const result = await generate(undefined, { ...options, mode: 'preview' })
      libraries = result.libraries.filter(({ ok }) => ok)
      return checkBindings(result)
    })
  }
  for (const library of libraries)
    for (const finding of await diagnoseLibrary(library)) await check('library', () => finding)

  const ok = checks.every(({ status }) => status !== 'error')
  const lines = checks.map(({ name, status, detail }) => {
    const head = `${terminal.paint(STYLES[status], status.padEnd(7))}  ${name.padEnd(8)}  `
    return head + detail.replaceAll('\n', `\n${' '.repeat(19)}`)
  })
  return terminal.result({ ok, checks, diagnostics: [] }, lines)
}

function failure(diagnostics: Diagnostic[]): Finding {
  const errors = diagnostics.filter(({ severity }) => severity === 'error')
  return [
    'error',
    errors.map((each) => formatDiagnostic(each, { root: process.cwd(), color: false })).join('\n'),
  ]
}

async function caught(work: () => Promise<Finding> | Finding): Promise<Finding> {
  try {
    return await work()
  } catch (error) {
    return error instanceof BindloomError ? failure(error.diagnostics) : ['error', (error as Error).message]
  }
}

function checkImport(project: string, out: string, isWired: boolean): Finding {
  if (isWired) return ['ok', `${shown(project)} regenerates the bindings when it is built`]
  if (projectImports(project, out))
    return [
      'warning',
      `${shown(project)} imports the bindings, but builds with stale ones too. 'bindloom init' mends that.`,
    ]
  return [
    'error',
    `${shown(project)} does not import the bindings. Run 'bindloom init', or add ${projectImportLine(project, out)}`,
  ]
}

function checkBindings({ ok, libraries, diagnostics }: RunResult): Finding {
  if (!ok) return failure(diagnostics)
  const stale = libraries.flatMap(({ written, removed }) => [...written, ...removed])
  if (stale.length === 0) return ['ok', 'up to date']
  return ['warning', `${count(stale.length, 'file')} missing or stale. Run 'bindloom generate'.`]
}
