import type { Rid } from '@bindloom/core'
import { buildProject, runProgram, type Project } from '../harness/dotnet.js'
import { run } from '../harness/run.js'

export interface NativeLibrary {
  /** Where the library goes. */
  folder: string
  name: string
  sources: string[]
  /** In GCC's spelling. */
  flags: string[]
  /** A module-definition file, which only Windows reads. */
  definitions?: string
}

/** Runs a built .NET program with the native libraries of a folder, and returns what it printed. */
export type Program = (libraries: string, args: string[]) => Promise<string>

/** A target that this machine can build for and run. */
export interface Platform {
  rid: Rid
  framework: 'net8.0' | 'net10.0'
  /** The C compiler, with the arguments that select the target. */
  compiler: [command: string, ...args: string[]]
  buildLibrary(library: NativeLibrary): Promise<void>
  buildProgram(project: Project): Promise<Program>
}

export type Family = 'gcc' | 'clang'

/** The C and C++ drivers of a compiler. */
export type Drivers = Record<'c' | 'cpp', Platform['compiler']>

/** Without a triple, those for this machine. */
export function driversOf(family: Family, triple?: string): Drivers {
  const [prefix, target] = triple ? [`${triple}-`, [`--target=${triple}`]] : ['', []]
  return family === 'gcc'
    ? { c: [`${prefix}gcc`], cpp: [`${prefix}g++`] }
    : { c: ['clang-14', ...target], cpp: ['clang++-14', ...target] }
}

export async function buildSharedObject(
  drivers: Drivers,
  { folder, name, sources, flags }: NativeLibrary,
): Promise<void> {
  const cpp = sources.some((source) => source.endsWith('.cpp'))
  const [command, ...target] = cpp ? drivers.cpp : drivers.c
  await run(command, [
    ...target,
    ...(cpp ? ['-std=c++20'] : []),
    ...['-shared', '-fPIC', '-O1', '-pthread', '-o', `${folder}/lib${name}.so`],
    ...sources,
    ...flags,
  ])
}

/** Builds a program that carries its own runtime, and returns the path of its launcher without extension. */
export async function buildSelfContained(rid: Rid, project: Project): Promise<string> {
  const properties = {
    RuntimeIdentifier: rid,
    SelfContained: 'true',
    UseAppHost: 'true',
    DisableTransitiveFrameworkReferenceDownloads: 'true',
    ...project.properties,
  }
  return (await buildProject({ ...project, properties })).replace(/\.dll$/, '')
}

const EMULATION_SECONDS = 600

/** An emulator can hang where the hardware would not. The limit only catches that. */
export function emulate(emulator: string, args: string[], env: Record<string, string>): Promise<string> {
  const limit = ['--verbose', '--foreground', '--signal=KILL', String(EMULATION_SECONDS)]
  return run('timeout', [...limit, emulator, ...args], { env }).catch((error: Error) => {
    const missing = error.message.includes('ended with status 127')
    throw missing ? new Error(`'${emulator}' was not found. Run tools/cross/install.sh.`) : error
  })
}

export function nativePlatform(rid: Rid, family: Family): Platform {
  const drivers = driversOf(family)
  return {
    rid,
    framework: 'net10.0',
    compiler: drivers.c,
    buildLibrary: (library) => buildSharedObject(drivers, library),
    async buildProgram(project) {
      const assembly = await buildProject(project)
      return (libraries, args) => runProgram(assembly, [libraries], args)
    },
  }
}
