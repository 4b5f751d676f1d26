// The commands. Each is loaded only when it runs, which keeps a cached `generate` close to Node's own start.
import type { Arguments } from './arguments.js'
import type { FlagName } from './flags.js'
import type { Terminal } from './terminal.js'

export interface Command {
  summary: string
  operands: string
  flags: FlagName[]
  /** `run` resolves to false when the input has errors or a check failed. */
  load(): Promise<{ run(input: Arguments, terminal: Terminal): Promise<boolean> }>
}

const COMMON: FlagName[] = ['json', 'verbose', 'help']
const BINDING: FlagName[] = [
  'config',
  'project',
  'out',
  'lang',
  'library',
  'namespace',
  'target',
  'include-dir',
  'define',
  'encoding',
]

export const COMMANDS = new Map<string, Command>(
  Object.entries({
    generate: {
      summary: 'Write the bindings',
      operands: '[headers...]',
      flags: [...BINDING, 'strict', 'report', 'no-cache', 'watch', ...COMMON],
      load: () => import('../commands/generate.js'),
    },
    check: {
      summary: 'Fail with a diff when the committed bindings are stale',
      operands: '[headers...]',
      flags: [...BINDING, 'strict', 'no-cache', ...COMMON],
      load: () => import('../commands/check.js'),
    },
  }),
)
