// The plan -> every file of the output folder. Later parts may use earlier ones, as F# compiles in this order.
import type { OutputFile } from '../base/files.js'
import type { Plan } from '../plan/plan.js'
import { emitApi } from './api/emit-api.js'
import { emitClasses } from './classes/emit-classes.js'
import { emitCSharp } from './csharp/emit-csharp.js'
import { emitFSharp } from './fsharp/emit-fsharp.js'
import { emitInterfaces } from './interfaces/emit-interfaces.js'
import { emitProps } from './msbuild/emit-props.js'
import { emitShim } from './shim/emit-shim.js'

export function emitFiles(plan: Plan): OutputFile[] {
  const { languages } = plan.settings
  const sources = [
    ...(languages.includes('csharp') ? emitCSharp(plan) : []),
    ...(languages.includes('fsharp') ? emitFSharp(plan) : []),
    ...emitInterfaces(plan),
    ...emitClasses(plan),
    ...emitApi(plan),
  ]
  return [...sources, ...emitShim(plan), emitProps(plan, sources)]
}
