// Running the compilers that tests and benchmarks depend on. A missing one is an error that says how to get it.
import { spawn } from 'node:child_process'

const APT_PACKAGES: Record<string, string> = {
  cc: 'build-essential',
  'c++': 'build-essential',
  gcc: 'build-essential',
  'g++': 'build-essential',
  'lld-link-14': 'lld-14',
  wine: 'wine wine64',
  'qemu-aarch64-static': 'qemu-user-static',
  'qemu-arm-static': 'qemu-user-static',
  'aarch64-linux-gnu-gcc': 'gcc-aarch64-linux-gnu',
  'arm-linux-gnueabihf-gcc': 'gcc-arm-linux-gnueabihf',
}

function installHint(command: string): string {
  if (command === 'dotnet') {
    return 'Install the .NET SDK: apt-get install dotnet-sdk-10.0, brew install dotnet-sdk, or winget install Microsoft.DotNet.SDK.10'
  }
  return `On Debian or Ubuntu: apt-get install ${APT_PACKAGES[command] ?? command}`
}

export interface RunSettings {
  cwd?: string
  /** Added to this process's environment. */
  env?: Record<string, string | undefined>
}

export interface Outcome {
  status: number | null
  stdout: string
  stderr: string
}

/** Runs a program to its end, whatever its exit status. */
export function attempt(command: string, args: string[], settings: RunSettings = {}): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, {
      cwd: settings.cwd,
      env: { ...process.env, ...settings.env },
      stdio: ['ignore', 'pipe', 'pipe'],
    })
    const output = { stdout: '', stderr: '' }
    child.stdout.setEncoding('utf8').on('data', (text: string) => (output.stdout += text))
    child.stderr.setEncoding('utf8').on('data', (text: string) => (output.stderr += text))
    child.on('error', (error: NodeJS.ErrnoException) =>
      reject(
        error.code === 'ENOENT' ? new Error(`'${command}' was not found. ${installHint(command)}`) : error,
      ),
    )
    child.on('close', (status) => resolve({ status, ...output }))
  })
}

/** Runs a program that must succeed, and returns what it printed. */
export async function run(command: string, args: string[], settings: RunSettings = {}): Promise<string> {
  const { status, stdout, stderr } = await attempt(command, args, settings)
  if (status === 0) return stdout
  // One fault in a generator repeats in every declaration, so a few lines of each compiler error are enough.
  const counts = new Map<string, number>()
  const lines = [...new Set(`${stdout}\n${stderr}`.split('\n'))].filter((line) => {
    const code = /\b(?:error|warning) ([A-Z]+\d+)/.exec(line)?.[1]
    if (code) counts.set(code, (counts.get(code) ?? 0) + 1)
    return !code || (counts.get(code) ?? 0) <= 6
  })
  const shown = lines.length > 60 ? [...lines.slice(0, 40), '...', ...lines.slice(-20)] : lines
  throw new Error(`${command} ${args.join(' ')} ended with status ${status}:\n${shown.join('\n')}`)
}
