import type { OutputFile } from '../../base/files.js'
import type { Plan } from '../../plan/plan.js'
import { emitCSharp } from './csharp/emit-csharp.js'
import { emitFSharp } from './fsharp/emit-fsharp.js'

export function emitInterfaces(plan: Plan): OutputFile[] {
  const { interfaces, settings } = plan
  if (!interfaces) return []
  return settings.languages.flatMap((language) =>
    language === 'csharp' ? emitCSharp(plan, interfaces) : emitFSharp(plan, interfaces),
  )
}
