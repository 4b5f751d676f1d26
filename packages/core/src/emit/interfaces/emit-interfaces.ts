import type { OutputFile } from '../../base/files.js'
import type { Plan } from '../../plan/plan.js'
import type { Runtime } from '../runtime.js'
import { emitCSharp } from './csharp/emit-csharp.js'
import { emitFSharp } from './fsharp/emit-fsharp.js'

export function emitInterfaces(plan: Plan, runtime: Runtime): OutputFile[] {
  if (!plan.interfaces) return []
  return (runtime.language === 'csharp' ? emitCSharp : emitFSharp)(plan, plan.interfaces, runtime)
}
