import { TARGETS, type Rid } from '../../base/targets.js'
import type { Plan } from '../../plan/plan.js'
import type { Writer } from '../writer.js'

const SYSTEMS = { windows: 'defined(_WIN32)', linux: 'defined(__linux__)', macos: 'defined(__APPLE__)' }
const PROCESSORS = {
  X64: '(defined(__x86_64__) || defined(_M_X64))',
  X86: '(defined(__i386__) || defined(_M_IX86))',
  Arm64: '(defined(__aarch64__) || defined(_M_ARM64))',
  Arm: 'defined(__arm__)',
}

/** Writes `body` under a preprocessor test for `targets`, unless they are all of the plan's. */
export function writeForTargets(writer: Writer, plan: Plan, targets: Rid[], body: () => void): void {
  if (targets.length === plan.settings.targets.length) return body()
  const tests = targets.map(
    (rid) => `(${SYSTEMS[TARGETS[rid].os]} && ${PROCESSORS[TARGETS[rid].architecture]})`,
  )
  writer.line(`#if ${tests.join(' || ')}`)
  body()
  writer.line('#endif')
}
