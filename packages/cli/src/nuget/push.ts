import { existsSync, mkdirSync, statSync } from 'node:fs'
import { basename, isAbsolute, join, resolve } from 'node:path'
import { fail } from '@bindloom/core'
import { messages } from '../shell/messages.js'
import { dotnet, dotnetSdk } from './dotnet.js'

export interface Push {
  file: string
  /** A URL, an absolute folder, or a name from nuget.config. */
  source: string
  /** Where nuget.config is looked for. */
  root: string
}

export function isUrl(source: string): boolean {
  return /^https?:\/\//i.test(source)
}

/** Makes a folder absolute. A bare word is a name from nuget.config, unless a folder has that name. */
export function resolveSource(root: string, source: string): string {
  if (/^[a-z]+:\/\//i.test(source)) return source
  const folder = resolve(root, source)
  return /[/\\]/.test(source) || statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? folder : source
}

/** A feed may echo the key in an error, and a feed's address may hold a password. */
export function redact(text: string, key: string | undefined): string {
  const forms = key ? [key, encodeURIComponent(key), Buffer.from(key).toString('base64')] : []
  return forms
    .reduce((rest, form) => rest.replaceAll(form, '***'), text)
    .replace(/(:\/\/)[^/\s]*@/g, '$1***@')
}

/** `exists` means that the feed already has this version, which stays as it is. */
export async function push(
  { file, source, root }: Push,
  key: string | undefined,
): Promise<'pushed' | 'exists'> {
  // For a flat folder, NuGet ignores --skip-duplicate and overwrites.
  if (isAbsolute(source) && existsSync(join(source, basename(file)))) return 'exists'
  // Only the last level is created: a missing parent is more likely a typo or an unmounted share.
  if (isAbsolute(source) && !existsSync(source)) mkdirSync(source)
  const args = ['nuget', 'push', file, '--source', source, '--skip-duplicate']
  if (key) {
    // Other users of the machine can read a command line, so it is used only where the SDK has no other way.
    const { major, patch } = await dotnetSdk(root)
    if (major < 10 || (major === 10 && patch < 300)) args.push('--api-key', key)
  }
  const { ok, output } = await dotnet(args, root, { NUGET_API_KEY: key })
  if (!ok) fail(messages.dotnetFailed('nuget push', redact(output, key)))
  return /already exists/i.test(output) ? 'exists' : 'pushed'
}
