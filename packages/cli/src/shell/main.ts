import { BindloomError, diagnostic, type Diagnostic } from '@bindloom/core'
import { parseArguments } from './arguments.js'
import { COMMANDS, type Command } from './commands.js'
import { packageFile } from './files.js'
import { withNearestConfig } from './find-config.js'
import { messages } from './messages.js'
import { Terminal } from './terminal.js'
import { didYouMean, UsageError } from './usage.js'

/** Runs the `bindloom` command with these arguments, and returns its exit status. */
export async function main(args: string[]): Promise<0 | 1 | 2> {
  const own = args.includes('--') ? args.slice(0, args.indexOf('--')) : args
  const mode = { json: own.includes('--json'), verbose: own.includes('--verbose') }
  const terminal = new Terminal(mode)
  const [name = ''] = own
  try {
    if (own.includes('--version') || name === '-v') {
      const { version } = JSON.parse(packageFile('package.json')) as { version: string }
      terminal.result({ ok: true, version, diagnostics: [] }, [version])
      return 0
    }
    if (own.length === 0 || name === 'help' || own.includes('--help') || own.includes('-h')) {
      const topic = own.find((word) => word !== 'help' && !word.startsWith('-'))
      const { commandHelp, overview } = await import('./help.js')
      const text = (topic ? commandHelp(topic, await findCommand(topic)) : overview()).join('\n')
      process[own.length === 0 ? 'stderr' : 'stdout'].write(`${text}\n`)
      return own.length === 0 ? 2 : 0
    }
    const command = await findCommand(name)
    const given = await parseArguments(name, command.flags, args.slice(1))
    const headers = given.operands.slice(command.operands.split('<').length - 1)
    const input = command.flags.includes('config') ? withNearestConfig(given, headers) : given
    const { run } = await command.load()
    return (await run(input, terminal)) ? 0 : 1
  } catch (error) {
    terminal.result({ ok: false, diagnostics: describe(error, name) }, [])
    return error instanceof UsageError ? 2 : 1
  }
}

async function findCommand(name: string): Promise<Command> {
  const command = COMMANDS.get(name)
  if (command) return command
  const hint = await didYouMean(name, [...COMMANDS.keys(), 'help', '--version'])
  if (name.startsWith('-') && !hint) throw new UsageError('The command comes first, then its flags.')
  const header = /\.h(h|pp|xx)?$/i.test(name) ? ` To bind it, run 'bindloom generate ${name}'.` : ''
  throw new UsageError(`There is no command '${name}'.${header || hint}`)
}

function describe(error: unknown, command: string): Diagnostic[] {
  if (error instanceof BindloomError) return error.diagnostics
  if (error instanceof UsageError) {
    return [diagnostic('error', messages.usage(error.message, COMMANDS.has(command) ? command : undefined))]
  }
  if (error instanceof Error && 'syscall' in error)
    return [diagnostic('error', messages.system(error.message))]
  return [
    diagnostic('error', messages.internal(error instanceof Error ? String(error.stack) : String(error))),
  ]
}
