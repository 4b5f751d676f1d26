import { COMMANDS, type Command } from './commands.js'
import { FLAGS, type Flag } from './flags.js'
import { table } from './text.js'

export function overview(): string[] {
  return [
    'Bindloom turns C and C++ headers into C# and F# bindings.',
    '',
    'Usage: bindloom <command> [flags]',
    '',
    ...table([...COMMANDS].map(([name, { summary }]) => [name, summary])),
    '',
    "'bindloom <command> --help' lists a command's flags; 'bindloom --version' prints the version.",
    'Exit status: 0 done, 1 the input has errors or a check failed, 2 wrong usage.',
  ]
}

export function commandHelp(name: string, { summary, operands, flags }: Command): string[] {
  const rows = flags.map((each) => {
    const { help, short, value, repeats }: Flag = FLAGS[each]
    return [
      `${short ? `-${short},` : '   '} --${each}${value ? ` ${value}` : ''}${repeats ? '...' : ''}`,
      help,
    ]
  })
  const usage = [name, operands, '[flags]', flags.includes('define') ? '[-- clang arguments]' : '']
  return [`${summary}.`, '', `Usage: bindloom ${usage.filter(Boolean).join(' ')}`, '', ...table(rows)]
}
