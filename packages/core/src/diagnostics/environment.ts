// BL050 to BL099: libclang, and the process that it runs in.
import type { Message } from './diagnostic.js'

export const OLDEST_LIBCLANG = 14

function installCommand(commands: { win32: string; darwin: string; linux: string }): string {
  return process.platform === 'win32' || process.platform === 'darwin'
    ? commands[process.platform]
    : commands.linux
}

const installDotnet = () =>
  installCommand({
    win32: 'winget install Microsoft.DotNet.SDK.10',
    darwin: 'brew install dotnet-sdk',
    linux: 'apt-get install dotnet-sdk-10.0',
  })

const installLibclang = () =>
  installCommand({
    win32: 'winget install LLVM.LLVM',
    darwin: 'xcode-select --install',
    linux: "apt-get install libclang-dev', 'dnf install clang-libs' or 'apk add clang-libclang",
  })

/** Why the pinned libclang is not available. Each is a clause of the two messages below. */
export const notPinned = {
  unsupported: () => 'NuGet has no libclang for this system',
  noDotnet: () =>
    `the .NET SDK, which downloads the pinned libclang, was not found (install it with '${installDotnet()}')`,
  restoreFailed: (cause: string) => `'dotnet restore' could not download the pinned libclang (${cause})`,
}

export const usingSystemLibclang = (path: string, reason: string): Message => ({
  code: 'BL050',
  message: `Using '${path}', because ${reason}. Set 'libclang' or LIBCLANG_PATH to choose it without this notice.`,
})

export const noLibclang = (reason: string): Message => ({
  code: 'BL051',
  message: `No libclang ${OLDEST_LIBCLANG} or newer is installed, and ${reason}. To use the system's, install it with '${installLibclang()}'.`,
})

export const libclangNotAt = (path: string, setting: string): Message => ({
  code: 'BL052',
  message: `There is no libclang at '${path}'. Correct ${setting}, or remove it to use the pinned version.`,
})

export const libclangUnloadable = (path: string, cause: string): Message => ({
  code: 'BL053',
  message: `Cannot load '${path}' as libclang: ${cause}. Set 'libclang' or LIBCLANG_PATH to a libclang built for this system.`,
})

export const libclangTooOld = (path: string, version: number): Message => ({
  code: 'BL054',
  message: `'${path}' is libclang ${version}, and ${OLDEST_LIBCLANG} or newer is needed. Install a newer one with '${installLibclang()}'.`,
})

const LIKELY_CAUSES = 'Look for a macro or template that expands without bound'

export const timeLimit = (seconds: number): Message => ({
  code: 'BL060',
  message: `Generation was stopped after ${seconds} s. ${LIKELY_CAUSES}, or raise 'limits.time'.`,
})

export const memoryLimit = (megabytes: number): Message => ({
  code: 'BL061',
  message: `Generation was stopped at ${megabytes} MB of memory. ${LIKELY_CAUSES}, or raise 'limits.memory'.`,
})

export const crashed = (how: string, output: string): Message => ({
  code: 'BL062',
  message: `libclang crashed (${how}). Look for very deep nesting in the headers, or try another 'libclang'.${output && `\n${output}`}`,
})

export const cannotStart = (cause: string): Message => ({
  code: 'BL063',
  message: `Cannot start the libclang process: ${cause}`,
})

export const sessionClosed = (): Message => ({
  code: 'BL064',
  message: 'Generation was cancelled, because the session was closed.',
})

export const internalError = (error: unknown): Message => ({
  code: 'BL099',
  message: `Internal error. Please report it, with the header that causes it.\n${error instanceof Error ? error.stack : String(error)}`,
})
