import type { Plan } from '../../../plan/plan.js'
import type { Writer } from '../../writer.js'

export const writeClassShim: (writer: Writer, plan: Plan) => void = () => undefined
