// Bindings that are measured on another platform than their target must also choose that target's constants.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { TARGETS, type Rid } from '@bindloom/core'
import { scratch } from '../harness/scratch.js'

const SYSTEMS = { windows: /Windows/, linux: /Linux/, macos: /OSX|MacOS/ }
const PLATFORM_TEST =
  /^(\s*(?:internal static readonly bool|static member) \w+ = )(.*Architecture\.(\w+)\)?)(;?)$/gm

/** A copy of the generated folder, in which the run-time tests of the platform answer as on `rid`. */
export function pretendToRunOn(rid: Rid, folder: string): string {
  const copy = scratch()
  cpSync(folder, copy, { recursive: true })
  const { os, architecture } = TARGETS[rid]
  for (const file of readdirSync(copy).map((name) => join(copy, name))) {
    const text = readFileSync(file, 'utf8').replace(
      PLATFORM_TEST,
      (_, head: string, test: string, tested: string, end: string) =>
        `${head}${SYSTEMS[os].test(test) && tested === architecture}${end}`,
    )
    writeFileSync(file, text)
  }
  return copy
}
