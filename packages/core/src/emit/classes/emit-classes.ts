import type { OutputFile } from '../../base/files.js'
import type { Plan } from '../../plan/plan.js'
import type { Runtime } from '../runtime.js'
import { emitCSharpClasses } from './csharp/classes.js'
import { emitFSharpClasses } from './fsharp/classes.js'

export function emitClasses(plan: Plan, runtime: Runtime): OutputFile[] {
  const cpp = plan.classes?.cpp
  if (!cpp) return []
  return (runtime.language === 'csharp' ? emitCSharpClasses : emitFSharpClasses)(plan, cpp, runtime)
}
