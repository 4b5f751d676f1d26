import type { OutputFile } from '../../base/files.js'
import type { Plan } from '../../plan/plan.js'
import { emitCSharpApi } from './csharp/emit-csharp-api.js'
import { emitFSharpApi } from './fsharp/emit-fsharp-api.js'

export function emitApi(plan: Plan): OutputFile[] {
  const { api, settings } = plan
  if (!api) return []
  return [
    ...(settings.languages.includes('csharp') ? emitCSharpApi(plan, api) : []),
    ...(settings.languages.includes('fsharp') ? emitFSharpApi(plan, api) : []),
  ]
}
