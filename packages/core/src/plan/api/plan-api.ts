import type { Context } from '../context.js'
import type { RawPlan } from '../plan.js'
import type { ApiPlan } from './api-plan.js'

export const planApi: (context: Context, raw: RawPlan) => ApiPlan | undefined = () => undefined
