import type { OutputFile } from '../../base/files.js'
import type { Plan } from '../../plan/plan.js'

export const emitClasses: (plan: Plan) => OutputFile[] = () => []
