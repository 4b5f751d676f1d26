import { createHash } from 'node:crypto'
import { dirname, join } from 'node:path'
import { fail } from '@bindloom/core'
import { findUp } from '../shell/files.js'
import { nearestManifest } from '../shell/manifest.js'
import { messages } from '../shell/messages.js'
import { describeChange, type Change, type Impact } from './compare.js'

const BUMPS: Record<Impact, string> = { breaking: 'major', additive: 'minor', none: 'patch' }
const MOST_LISTED = 50

/** The changeset for the npm package around `root`. Its name is a hash, so writing it twice makes one file. */
export function changesetFor(
  root: string,
  impact: Impact,
  changes: Change[],
): { file: string; text: string } {
  const manifest = nearestManifest(root)
  if (!manifest?.name) fail(messages.noPackageName())
  const lines = changes
    .slice(0, MOST_LISTED)
    .map((each) => `- ${each.impact === 'breaking' ? '**Breaking:** ' : ''}${describeChange(each, codeSpan)}`)
  if (changes.length > MOST_LISTED) lines.push(`- and ${changes.length - MOST_LISTED} more`)
  const front = `${JSON.stringify(manifest.name)}: ${BUMPS[impact]}`
  const text = ['---', front, '---', '', 'Update the native bindings.', '', ...lines, ''].join('\n')
  const folder = findUp(root, '.changeset') ?? join(dirname(manifest.file), '.changeset')
  const hash = createHash('sha1')
    .update(JSON.stringify([front, changes]))
    .digest('hex')
  return { file: join(folder, `bindloom-${hash.slice(0, 10)}.md`), text }
}

function codeSpan(text: string): string {
  let fence = '`'
  while (text.includes(fence)) fence += '`'
  return fence.length > 1 ? `${fence} ${text} ${fence}` : `\`${text}\``
}
