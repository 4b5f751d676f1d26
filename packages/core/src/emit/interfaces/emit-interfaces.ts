import type { OutputFile } from '../../base/files.js'
import type { Plan } from '../../plan/plan.js'

export const emitInterfaces: (plan: Plan) => OutputFile[] = () => []
