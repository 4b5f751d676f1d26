// Exported variables.
import { groupBy, isNonEmpty, mapAll } from '../base/collections.js'
import { reasons } from '../diagnostics/skips.js'
import type { NativeGlobal } from '../model/declarations.js'
import { resolve } from '../model/types.js'
import type { Context } from './context.js'
import { libraryConstant } from './libraries.js'
import { ridsOf, type Merged } from './merge.js'
import { adoptType } from './types/adopt-type.js'
import { mapStored } from './types/map-type.js'
import { VOID_POINTER } from './types/primitives.js'
import { project, unify } from './types/unify.js'

export function planGlobal(context: Context, merged: Merged<NativeGlobal>): void {
  const [{ value: global }] = merged
  const mapEach = (map: (entry: Merged<NativeGlobal>[0]) => ReturnType<typeof mapStored>) => {
    const types = project(
      mapAll(merged, (entry) => ({ rid: entry.rid, value: map(entry) })),
      (type) => type,
    )
    return types && unify(types)
  }
  const stored =
    resolve(global.type).kind === 'array'
      ? undefined
      : mapEach(({ rid, value }) => mapStored(context, rid, value.type))
  // What has no one managed form, such as an array or an opaque struct, still has an address.
  const address =
    stored ??
    mapEach(({ rid, value }) => {
      const resolved = resolve(value.type)
      return mapStored(context, rid, {
        kind: 'pointer',
        to: resolved.kind === 'array' ? resolved.of : value.type,
        constant: false,
      })
    })
  const pointer = address?.kind === 'pointer' ? address : VOID_POINTER
  const type = stored ?? (pointer.kind === 'pointer' ? pointer.to : pointer)

  const located = merged.map(({ rid, value }) => ({
    rid,
    library: libraryConstant(context, rid, false),
    entryPoint: value.symbol,
  }))
  const groups = [...groupBy(located, ({ library, entryPoint }) => `${library} ${entryPoint}`).values()]
  if (!isNonEmpty(groups)) return context.skip(global, 'global', reasons.differs())
  const name = context.members.claim(context.wantedName(global), true)
  context.output.globals.push({
    ...context.describe(merged, name),
    access: !stored ? 'address' : global.constant ? 'read' : 'write',
    type: adoptType(context, type, `${name}_function`),
    symbols: mapAll(groups, (group) => ({
      targets: ridsOf(group),
      library: group[0].library,
      entryPoint: group[0].entryPoint,
    })),
    guarded: false,
  })
}
