// The attributes that both languages write alike. `interop` is System.Runtime.InteropServices as each spells it.
import type { Import, PlannedFunction, RecordVariant } from '../plan/plan.js'
import { stringLiteral } from './text.js'

export function structLayout(interop: string, layout: RecordVariant['layout']): string {
  const settings = [
    `${interop}.LayoutKind.${layout.kind === 'explicit' ? 'Explicit' : 'Sequential'}`,
    ...(layout.kind === 'explicit' && layout.size ? [`Size = ${layout.size}`] : []),
    ...(layout.pack ? [`Pack = ${layout.pack}`] : []),
  ]
  return `${interop}.StructLayout(${settings.join(', ')})`
}

/** `library` is the `Library` helper, and `ownName` the name of the method that carries the attribute. */
export function dllImport(
  interop: string,
  library: string,
  planned: PlannedFunction,
  from: Import,
  ownName: string,
): string {
  const settings = [
    `${library}.${from.library}`,
    ...(from.entryPoint === ownName ? [] : [`EntryPoint = ${stringLiteral(from.entryPoint)}`]),
    `CallingConvention = ${interop}.CallingConvention.${from.convention}`,
    'ExactSpelling = true',
    ...(planned.setLastError ? ['SetLastError = true'] : []),
  ]
  return `${interop}.DllImport(${settings.join(', ')})`
}
