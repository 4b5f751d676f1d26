import type { ManagedType, Plan } from '@bindloom/core'

const EIGHT_BYTES = ['long', 'ulong', 'double']

/** Each stdcall entry point on win-x86, to its `_name@bytes` form. Every argument takes a multiple of 4 bytes. */
export function stdcallNames(plan: Plan): Map<string, string> {
  const recordSizes = new Map(
    [...plan.usedRecords, ...plan.records].map(({ name, native }) => [name, native['win-x86']?.size ?? 0]),
  )
  const stackSize = (type: ManagedType): number => {
    if (type.kind === 'record') return Math.ceil((recordSizes.get(type.name) ?? 0) / 4) * 4
    const scalar = type.kind === 'enum' ? type.underlying : type.kind === 'primitive' ? type.name : ''
    return EIGHT_BYTES.includes(scalar) ? 8 : 4
  }
  return new Map(
    plan.functions
      .flatMap(({ imports }) => imports)
      .filter(({ convention, targets }) => convention === 'StdCall' && targets.includes('win-x86'))
      .map(({ entryPoint, parameters }) => {
        return [entryPoint, `_${entryPoint}@${parameters.reduce((sum, each) => sum + stackSize(each), 0)}`]
      }),
  )
}
