import type { OutputFile } from '../../base/files.js'
import type { Plan } from '../../plan/plan.js'
import { emitCSharpClasses } from './csharp/classes.js'
import { emitFSharpClasses } from './fsharp/classes.js'
import { emitCMake } from './shim/cmake.js'

export function emitClasses(plan: Plan): OutputFile[] {
  const { classes, shim, settings } = plan
  if (!classes || !shim) return []
  const { cpp, build } = classes
  return [
    ...(cpp && settings.languages.includes('csharp') ? emitCSharpClasses(plan, cpp) : []),
    ...(cpp && settings.languages.includes('fsharp') ? emitFSharpClasses(plan, cpp) : []),
    emitCMake(shim, build),
  ]
}
