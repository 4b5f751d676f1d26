import { hostRid, type Rid } from '@bindloom/core'
import { nativePlatform, type Platform } from './platform.js'
import { qemuPlatform } from './qemu.js'
import { winePlatform } from './wine.js'

const EMULATED = {
  'win-x64': () => winePlatform('win-x64'),
  'win-x86': () => winePlatform('win-x86'),
  'linux-arm64': () => qemuPlatform('linux-arm64'),
  'linux-arm': () => qemuPlatform('linux-arm'),
} satisfies Partial<Record<Rid, () => Platform>>

export const EMULATED_RIDS = Object.keys(EMULATED) as (keyof typeof EMULATED)[]

export function hostPlatform(compiler: 'gcc' | 'clang' = 'gcc'): Platform {
  const rid = hostRid()
  if (!rid?.startsWith('linux')) throw new Error('The verification tools run on Linux.')
  return nativePlatform(
    rid,
    compiler === 'gcc' ? { c: 'gcc', cpp: 'g++' } : { c: 'clang-14', cpp: 'clang++-14' },
  )
}

export function platformFor(name: string): Platform {
  if (name === hostRid()) return hostPlatform()
  const rid = EMULATED_RIDS.find((each) => each === name)
  if (!rid)
    throw new Error(`'${name}' cannot be run here. Use one of ${[hostRid(), ...EMULATED_RIDS].join(', ')}.`)
  return EMULATED[rid]()
}
