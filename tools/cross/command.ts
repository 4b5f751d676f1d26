// What the verification commands share.
import { resolve } from 'node:path'
import { RIDS, type Rid } from '@bindloom/core'
import { LANGUAGES, type Language } from '../harness/dotnet.js'
import { hostPlatform } from './platforms.js'

/** npm runs a workspace's script in that workspace, but paths mean what they did where the user typed them. */
export const userPath = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path)

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error))

export function chooseLanguages(names: string[] = LANGUAGES): Language[] {
  const unknown = names.find((name) => !LANGUAGES.some((language) => language === name))
  if (unknown) throw new Error(`'${unknown}' is not a language. Use ${LANGUAGES.join(' or ')}.`)
  return LANGUAGES.filter((language) => names.includes(language))
}

export function chooseTargets(names: string[] = [hostPlatform().rid]): Rid[] {
  const unknown = names.find((name) => name !== 'all' && !RIDS.some((rid) => rid === name))
  if (unknown) throw new Error(`'${unknown}' is not a target. Use all, or one of ${RIDS.join(', ')}.`)
  return RIDS.filter((rid) => names.includes(rid) || names.includes('all'))
}

/** Runs a command's body, which returns whether every check passed. */
export async function command(body: () => Promise<boolean>): Promise<void> {
  try {
    process.exitCode = (await body()) ? 0 : 1
  } catch (error) {
    console.error(messageOf(error))
    process.exitCode = 1
  }
}
