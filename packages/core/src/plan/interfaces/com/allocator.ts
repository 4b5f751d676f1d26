// The imports of a library that brings its own BSTR and SAFEARRAY functions to Linux and macOS.
import { isNonEmpty } from '../../../base/collections.js'
import { TARGETS } from '../../../base/targets.js'
import type { NativeFunction } from '../../../model/declarations.js'
import type { IntegerName, NativeType } from '../../../model/types.js'
import type { Context } from '../../context.js'
import { planFunction } from '../../functions.js'
import type { PlannedFunction } from '../../plan.js'
import { isReason } from '../../types/map-type.js'

const integer = (name: IntegerName, size: number): NativeType => ({
  kind: 'integer',
  name,
  size,
  signed: !name.startsWith('unsigned'),
})

const ADDRESS: NativeType = { kind: 'pointer', to: { kind: 'void' }, constant: false }
const INT = integer('int', 4)
const UINT = integer('unsigned int', 4)

const SIGNATURES: Record<string, [returns: NativeType, parameters: Record<string, NativeType>]> = {
  SysAllocStringLen: [ADDRESS, { text: ADDRESS, length: UINT }],
  SysFreeString: [{ kind: 'void' }, { text: ADDRESS }],
  SafeArrayCreateVector: [ADDRESS, { element: integer('unsigned short', 2), first: INT, count: UINT }],
  SafeArrayDestroy: [INT, { array: ADDRESS }],
}

/** Undefined where the C heap serves, or no target needs either. */
export function planAllocator(context: Context): PlannedFunction[] | undefined {
  const targets = context.targets.filter((rid) => TARGETS[rid].os !== 'windows')
  if (context.config.com?.allocator !== 'library' || targets.length === 0) return undefined
  const table = context.scope([])
  return Object.entries(SIGNATURES).flatMap(([name, [returns, types]]) => {
    const parameters = Object.entries(types).map(([each, type]) => ({ name: each, type, spelling: '' }))
    const value: NativeFunction = {
      kind: 'function',
      id: name,
      name,
      scope: [],
      location: { file: '', line: 0, column: 0 },
      inScope: false,
      signature: { returns, returnSpelling: '', parameters, variadic: false, convention: 'cdecl' },
      symbol: name,
      linkage: 'exported',
      mangled: false,
      source: '',
    }
    const merged = targets.map((rid) => ({ rid, value }))
    const planned = isNonEmpty(merged) ? planFunction(context, merged, { name, table }) : []
    return isReason(planned) ? [] : planned
  })
}
