import type { OutputFile } from '../../base/files.js'
import type { Plan } from '../../plan/plan.js'
import type { Runtime } from '../runtime.js'
import { emitCSharpApi } from './csharp/emit-csharp-api.js'
import { emitFSharpApi } from './fsharp/emit-fsharp-api.js'

export function emitApi(plan: Plan, runtime: Runtime): OutputFile[] {
  if (!plan.api) return []
  return (runtime.language === 'csharp' ? emitCSharpApi : emitFSharpApi)(plan, plan.api, runtime)
}
