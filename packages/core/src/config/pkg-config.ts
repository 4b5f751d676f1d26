// What pkg-config says of installed packages.
import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { pkgConfigFailed, pkgConfigMissing } from '../diagnostics/config.js'
import { fail } from '../diagnostics/diagnostic.js'
import { type CompilerFlags, flagsIn, splitCommand } from './compiler-flags.js'

async function ask(question: string, names: string[]): Promise<string[]> {
  const command = process.env.PKG_CONFIG || 'pkg-config'
  try {
    const { stdout } = await promisify(execFile)(command, [question, ...names], {
      encoding: 'latin1',
      timeout: 30_000,
    })
    // pkgconf escapes each byte of a non-ASCII letter, so the words are split before they are decoded.
    const words = splitCommand(
      stdout
        .replace(/[\x85\xa0]/g, '"$&"')
        .replace(/\\(?="[\x85\xa0]")/g, '')
        .trim(),
    )
    return words.map((word) => Buffer.from(word, 'latin1').toString())
  } catch (error) {
    const { code, stderr, message } = error as NodeJS.ErrnoException & { stderr?: string }
    return fail(
      code === 'ENOENT' ? pkgConfigMissing(command) : pkgConfigFailed(names, stderr?.trim() || message),
    )
  }
}

export interface Packages extends CompilerFlags {
  /** Where their own headers are, which `--cflags` leaves out when a compiler looks there anyway. */
  homes: string[]
  linkArgs: string[]
  /** The names after `-l`. A package's own comes before those that it needs. */
  libraries: string[]
}

export async function fromPkgConfig(names: string[], root: string): Promise<Packages> {
  const [cflags = [], linkArgs = [], homes = []] = await Promise.all(
    ['--cflags', '--libs', '--variable=includedir'].map((question) => ask(question, names)),
  )
  const libraries = linkArgs.flatMap((word) => /^-l([^:].*)$/.exec(word)?.[1] ?? [])
  return { ...flagsIn(cflags, root), homes, linkArgs, libraries }
}
