import { hostRid } from '@bindloom/core'
import { nativePlatform, type Family, type Platform } from './platform.js'
import { qemuPlatform } from './qemu.js'
import { winePlatform } from './wine.js'

export const EMULATED_RIDS = ['win-x64', 'win-x86', 'linux-arm64', 'linux-arm']

export function hostPlatform(family: Family = 'gcc'): Platform {
  const rid = hostRid()
  if (!rid?.startsWith('linux')) throw new Error('The verification tools run on Linux.')
  return nativePlatform(rid, family)
}

/** `family` is a choice only on Linux. */
export function platformFor(name: string, family: Family = 'gcc'): Platform {
  if (name === hostRid()) return hostPlatform(family)
  if (name === 'win-x64' || name === 'win-x86') return winePlatform(name)
  if (name === 'linux-arm64' || name === 'linux-arm') return qemuPlatform(name, family)
  throw new Error(`'${name}' cannot be run here. Use one of ${[hostRid(), ...EMULATED_RIDS].join(', ')}.`)
}
