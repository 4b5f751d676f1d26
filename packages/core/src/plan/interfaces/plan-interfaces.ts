import type { Context } from '../context.js'
import type { InterfacePlan } from './interface-plan.js'

export const claimInterfaces: (context: Context) => void = () => undefined

export const planInterfaces: (context: Context) => InterfacePlan | undefined = () => undefined
