import { spawn } from 'node:child_process'
import { BindloomError, diagnostic, fail } from '@bindloom/core'
import { messages } from '../shell/messages.js'

export interface Outcome {
  ok: boolean
  /** stdout and stderr together. */
  output: string
}

/** Runs `dotnet` with no shell. */
export function dotnet(args: string[], cwd: string, env: NodeJS.ProcessEnv = {}): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    const child = spawn('dotnet', args, {
      cwd,
      // Its output is searched for English phrases.
      env: { ...process.env, DOTNET_NOLOGO: '1', DOTNET_CLI_UI_LANGUAGE: 'en', ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
    })
    // With these in place, a signal ends the child first and the caller still cleans up.
    const stop = () => child.kill()
    process.on('SIGINT', stop).on('SIGTERM', stop)
    let output = ''
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => (output += text))
    }
    child.on('error', (error: NodeJS.ErrnoException) => {
      // Node's own error carries the arguments, which may hold a key.
      const problem = error.code === 'ENOENT' ? messages.noDotnet() : messages.system(`dotnet: ${error.code}`)
      reject(new BindloomError([diagnostic('error', problem)]))
    })
    child.on('close', (status) => {
      process.off('SIGINT', stop).off('SIGTERM', stop)
      resolve({ ok: status === 0, output: output.trim() })
    })
  })
}

/** The SDK that `dotnet` chooses in `cwd`. `patch` holds the feature band, as in 10.0.300. */
export async function dotnetSdk(cwd: string): Promise<{ text: string; major: number; patch: number }> {
  const { ok, output } = await dotnet(['--version'], cwd)
  const version = ok ? /^(\d+)\.\d+\.(\d+).*$/m.exec(output) : null
  if (!version) fail(messages.dotnetFailed('--version', output))
  return { text: version[0], major: Number(version[1]), patch: Number(version[2]) }
}
