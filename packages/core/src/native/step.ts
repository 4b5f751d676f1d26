// Runs a step of the build unless its record shows the same command, the same inputs and its output in place.
import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { stampOf } from '../base/disk.js'
import { hashContent, type Inputs } from '../base/files.js'
import { writeFileAtomically } from '../output/atomic.js'
import { isFresh } from '../output/freshness.js'
import { scanInputs, snapshotInputs } from '../output/scan-inputs.js'
import { headerFolders, type Site } from './site.js'

export interface Step {
  name: string
  /** All that decides the outcome, beside the content of the files that it reads. */
  key: unknown
  outputs(): Promise<string[]> | string[]
  /** The files that it is known to read. If it fails, their includes are looked for in the config's folders. */
  sources: string[]
  /** Returns the further files that it read. Throws `BindloomError`. */
  run(): Promise<string[]>
}

interface StepRecord {
  key: string
  inputs: Inputs
  outputs: string
}

function readRecord(file: string): StepRecord | undefined {
  try {
    return JSON.parse(readFileSync(file, 'utf8')) as StepRecord
  } catch {
    return undefined
  }
}

export async function runStep(site: Site, step: Step): Promise<void> {
  const file = join(site.scratch, `${step.name}.json`)
  const key = hashContent(JSON.stringify([step.key, step.sources]))
  const outputs = async () => (await step.outputs()).map(stampOf).join()
  const record = readRecord(file)
  if (record?.key === key && record.outputs === (await outputs()) && (await isFresh(record.inputs))) {
    site.inputs.push(record.inputs)
    return
  }
  rmSync(file, { force: true })
  const startedAt = Date.now()
  try {
    const inputs = await snapshotInputs([...step.sources, ...(await step.run())], startedAt)
    writeFileAtomically(file, JSON.stringify({ key, inputs, outputs: await outputs() } satisfies StepRecord))
    site.inputs.push(inputs)
  } catch (error) {
    const known = record?.inputs.read.map(({ path }) => path) ?? []
    const folders = [...site.config.includeDirs, ...headerFolders(site.config)]
    site.inputs.push(await scanInputs([...step.sources, ...known], folders, startedAt))
    throw error
  }
}
