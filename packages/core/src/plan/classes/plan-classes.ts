import type { Context } from '../context.js'
import type { ClassPlan } from './class-plan.js'

export const claimClasses: (context: Context) => void = () => undefined

export const planClasses: (context: Context) => ClassPlan | undefined = () => undefined
