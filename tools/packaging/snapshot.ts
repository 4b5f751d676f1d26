import { cpSync, existsSync } from 'node:fs'
import { join } from 'node:path'
import { REPOSITORY, run, scratch } from '../harness/index.js'

/** A repository of the working tree as it is now, committed or not. */
export async function snapshot(change?: (folder: string) => void): Promise<string> {
  const folder = scratch()
  const listed = await run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: REPOSITORY,
  })
  for (const file of listed.split('\0').filter((each) => each && existsSync(join(REPOSITORY, each)))) {
    cpSync(join(REPOSITORY, file), join(folder, file))
  }
  change?.(folder)
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'].flatMap(
    (each) => ['-c', each],
  )
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Snapshot']]) {
    await run('git', [...settings, ...args], { cwd: folder })
  }
  return folder
}
