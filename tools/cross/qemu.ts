// Linux on Arm: Debian's cross compilers, and QEMU's user-mode emulation.
import type { Project } from '../harness/dotnet.js'
import {
  buildSelfContained,
  buildSharedObject,
  driversOf,
  emulate,
  type Family,
  type Platform,
} from './platform.js'

const MACHINES = {
  'linux-arm64': { triple: 'aarch64-linux-gnu', emulator: 'qemu-aarch64-static' },
  'linux-arm': { triple: 'arm-linux-gnueabihf', emulator: 'qemu-arm-static' },
}

// linux-arm runs on .NET 8, the oldest runtime that the default bindings support.
const ARM32_RUNTIME = '8.0.6'

function onArm32Runtime(project: Project): Project {
  return {
    ...project,
    properties: { ...project.properties, TargetFramework: 'net8.0', RuntimeFrameworkVersion: ARM32_RUNTIME },
    items: `${project.items ?? ''}<KnownAppHostPack Update="Microsoft.NETCore.App" AppHostPackVersion="${ARM32_RUNTIME}" />`,
  }
}

export function qemuPlatform(rid: keyof typeof MACHINES, family: Family): Platform {
  const { triple, emulator } = MACHINES[rid]
  const drivers = driversOf(family, triple)
  const env = {
    // The runtime's double mapping of code can hide its writes from QEMU's translation cache.
    DOTNET_EnableWriteXorExecute: '0',
    // QEMU 7.2 aborts on 32-bit Arm when the collector stops a thread with a signal, with or without bindings.
    ...(rid === 'linux-arm' && { DOTNET_INTERNAL_ThreadSuspendInjection: '0' }),
  }
  return {
    rid,
    framework: rid === 'linux-arm' ? 'net8.0' : 'net10.0',
    compiler: drivers.c,
    buildLibrary: (library) => buildSharedObject(drivers, library),
    async buildProgram(project) {
      const launcher = await buildSelfContained(rid, rid === 'linux-arm' ? onArm32Runtime(project) : project)
      return (libraries, args) =>
        emulate(
          emulator,
          ['-L', `/usr/${triple}`, '-E', `LD_LIBRARY_PATH=${libraries}`, launcher, ...args],
          env,
        )
    },
  }
}
