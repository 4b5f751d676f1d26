// The platforms that Bindloom generates for, named by their .NET runtime identifiers.

export const RIDS = [
  'win-x64',
  'win-x86',
  'win-arm64',
  'linux-x64',
  'linux-arm64',
  'linux-arm',
  'osx-x64',
  'osx-arm64',
] as const

export type Rid = (typeof RIDS)[number]
export type Os = 'windows' | 'linux' | 'macos'

export interface Target {
  os: Os
  /** The member of .NET's `Architecture` enum. */
  architecture: 'X64' | 'X86' | 'Arm64' | 'Arm'
  triple: string
  pointerSize: 4 | 8
  longSize: 4 | 8
}

function target(os: Os, architecture: Target['architecture'], triple: string): Target {
  const pointerSize = architecture.endsWith('64') ? 8 : 4
  return { os, architecture, triple, pointerSize, longSize: os === 'windows' ? 4 : pointerSize }
}

export const TARGETS: Record<Rid, Target> = {
  'win-x64': target('windows', 'X64', 'x86_64-pc-windows-msvc'),
  'win-x86': target('windows', 'X86', 'i686-pc-windows-msvc'),
  'win-arm64': target('windows', 'Arm64', 'aarch64-pc-windows-msvc'),
  'linux-x64': target('linux', 'X64', 'x86_64-linux-gnu'),
  'linux-arm64': target('linux', 'Arm64', 'aarch64-linux-gnu'),
  'linux-arm': target('linux', 'Arm', 'armv7-linux-gnueabihf'),
  'osx-x64': target('macos', 'X64', 'x86_64-apple-macosx11.0'),
  'osx-arm64': target('macos', 'Arm64', 'arm64-apple-macosx11.0'),
}

export const DEFAULT_RIDS: Rid[] = ['win-x64', 'linux-x64', 'linux-arm64', 'osx-arm64']

/** The runtime identifier of this machine, if it is one that Bindloom knows. */
export function hostRid(): Rid | undefined {
  const os = { win32: 'win', linux: 'linux', darwin: 'osx' }[process.platform as string]
  const name = `${os}-${process.arch === 'ia32' ? 'x86' : process.arch}`
  return RIDS.find((rid) => rid === name)
}
