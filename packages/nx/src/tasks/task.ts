// What each of the three commands reads and writes.
import { packFootprint } from '@bindloom/cli'
import { BindloomError, type Footprint } from '@bindloom/core'

export const COMMANDS = ['generate', 'check', 'pack'] as const
export type Command = (typeof COMMANDS)[number]

/** Paths are absolute. */
export interface Task {
  /** The files that it reads or looks for, beyond the footprint's. */
  inputs: string[]
  outputs: string[]
  /** False when its inputs or outputs cannot be told. */
  isCacheable: boolean
  /** Whether a cached result could stand for a run, with the output folder as it is now. */
  isReplayable: boolean
}

function packTask({ configs, isKnown }: Footprint): Task {
  try {
    const parts = configs.map(packFootprint)
    const [inputs, outputs] = [parts.flatMap((each) => each.inputs), parts.flatMap((each) => each.outputs)]
    return { inputs, outputs, isCacheable: isKnown, isReplayable: true }
  } catch (error) {
    // Running the target shows it.
    if (error instanceof BindloomError)
      return { inputs: [], outputs: [], isCacheable: false, isReplayable: false }
    throw error
  }
}

export function taskOf(command: Command, footprint: Footprint): Task {
  const { isKnown, outputs, isRestorable, isCurrent } = footprint
  switch (command) {
    case 'generate':
      return { inputs: [], outputs, isCacheable: isKnown, isReplayable: isRestorable }
    case 'check':
      // Nx hashes first. If `generate` then ran before it, a pass would be stored for stale bindings.
      return { inputs: [], outputs: [], isCacheable: isKnown, isReplayable: isCurrent }
    case 'pack':
      return packTask(footprint)
  }
}
