// Brings an output folder up to date, so that a failure or a kill at any step leaves only whole files.
import { mkdirSync, renameSync, rmSync } from 'node:fs'
import { basename, join } from 'node:path'
import type * as Lockfile from 'proper-lockfile'
import { isFile } from '../base/disk.js'
import type { OutputFile } from '../base/files.js'
import { requireNow } from '../base/require-now.js'
import { hasErrors } from '../diagnostics/outcome.js'
import { isTemporary, stage, writeFileAtomically } from './atomic.js'
import { LOCK, MANIFEST, PENDING, printManifest, workInProgress } from './manifest.js'
import { type Survey, surveyFolder } from './survey.js'

/** How long the lock of a killed process holds up the next one. */
const STALE_LOCK = 5000

function removeTemporaries(folder: string): void {
  for (const path of workInProgress(folder)) if (isTemporary(basename(path))) rmSync(path, { force: true })
}

function apply(folder: string, survey: Survey): void {
  const pending = join(folder, PENDING)
  // An interrupted run's files are recorded before its record is replaced, or they would look edited by hand.
  if (isFile(pending)) writeFileAtomically(join(folder, MANIFEST), printManifest(survey.owned))
  else if (survey.manifestIsCurrent && survey.write.length + survey.remove.length === 0) return

  // Everything that needs disk space comes before the first change.
  const staged = survey.write.map(({ name, text }) => ({ name, path: stage(folder, text) }))
  writeFileAtomically(pending, printManifest(survey.manifest))
  for (const { name, path } of staged) renameSync(path, join(folder, name))
  for (const name of survey.remove) rmSync(join(folder, name), { force: true })
  renameSync(pending, join(folder, MANIFEST))
}

/** Changes nothing if the survey that it returns has errors. Throws what the file system throws. */
export async function writeFolder(folder: string, files: OutputFile[]): Promise<Survey> {
  if (workInProgress(folder).length === 0) {
    // A folder that is up to date needs no lock, and may be read-only.
    const survey = surveyFolder(folder, files)
    if (survey.manifestIsCurrent && survey.write.length === 0 && survey.diagnostics.length === 0)
      return survey
  }
  mkdirSync(folder, { recursive: true })
  const release = await lockFolder(folder)
  try {
    removeTemporaries(folder)
    const survey = surveyFolder(folder, files)
    if (!hasErrors(survey.diagnostics)) apply(folder, survey)
    return survey
  } finally {
    try {
      removeTemporaries(folder)
    } finally {
      await release()
    }
  }
}

/** A caller that is waiting for libclang can spend the time on this. */
export const loadLocking = () => requireNow<typeof Lockfile>('proper-lockfile')

/** With `signal`, it waits for as long as the holder lives. */
export async function lockFolder(folder: string, signal?: AbortSignal): Promise<() => Promise<void>> {
  const { lock } = loadLocking()
  const options = { lockfilePath: join(folder, LOCK), stale: STALE_LOCK, onCompromised: () => {} }
  // The library's own retries would also wait out a read-only disk.
  for (const deadline = signal ? Infinity : Date.now() + 6 * STALE_LOCK; ;) {
    signal?.throwIfAborted()
    try {
      const release = await lock(folder, options)
      return () => release().catch(() => {})
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ELOCKED' || Date.now() > deadline) throw error
      await new Promise((resolve) => setTimeout(resolve, 25))
    }
  }
}
