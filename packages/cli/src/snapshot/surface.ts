// What a plan promises to compiled code, as entries whose signatures hold everything that must not change.
import type { Inspection, Member, Plan, PlannedFunction, PlannedRecord, Rid } from '@bindloom/core'
import { RIDS } from '@bindloom/core'
import { TargetView } from '../native/fields.js'
import { layerEntries } from '../native/layers.js'
import { callbackText, literalText, typeText } from '../native/type-text.js'
import type { LibraryApi, Snapshot } from './snapshot.js'

type Add = (kind: string, name: string, targets: Rid[], signature: string) => void

/** Libraries that share a namespace, such as one for a C# project and one for an F# project, are one API. */
export function snapshotOf(inspections: Inspection[]): Snapshot {
  const snapshot: Snapshot = new Map()
  for (const inspection of inspections) {
    const { namespace, targets } = inspection.plan.settings
    const { entries, targets: earlier }: LibraryApi = snapshot.get(namespace) ?? {
      entries: new Map(),
      targets,
    }
    addSurface(inspection, entries)
    snapshot.set(namespace, {
      entries,
      targets: RIDS.filter((rid) => [...earlier, ...targets].includes(rid)),
    })
  }
  return snapshot
}

function addSurface({ plan, models }: Inspection, entries: LibraryApi['entries']): void {
  const { targets } = plan.settings
  const add: Add = (kind, name, rids, signature) => {
    const key = `${kind} ${name}`
    const signatures = entries.get(key) ?? new Map<Rid, string>()
    for (const rid of rids) {
      const overloads = new Set(signatures.get(rid)?.split('\n')).add(signature.replaceAll('\n', ' '))
      signatures.set(rid, [...overloads].sort().join('\n'))
    }
    entries.set(key, signatures)
  }
  const views = models.map((model) => new TargetView(model))

  addSettings(plan, add)
  for (const each of plan.functions) addFunction(each, add)
  for (const each of plan.records) addRecord(each, views, add)
  for (const each of plan.enums) {
    addDeprecation(each.name, each, each.targets, add)
    if (each.flags) add('flags', each.name, each.targets, 'Flags')
    for (const variant of each.variants) {
      add('enum', each.name, variant.targets, variant.underlying)
      for (const member of variant.members) {
        add('enumerator', `${each.name}.${member.name}`, variant.targets, member.value)
        addDeprecation(`${each.name}.${member.name}`, member, variant.targets, add)
      }
    }
  }
  for (const each of plan.constants) {
    addDeprecation(each.name, each, each.targets, add)
    for (const { targets, value } of each.values) {
      add('constant', each.name, targets, `${typeText(each.type)} = ${literalText(value)}`)
    }
  }
  for (const each of plan.globals) {
    addDeprecation(each.name, each, each.targets, add)
    for (const { targets, entryPoint } of each.symbols) {
      add('global', each.name, targets, `${typeText(each.type)}, ${each.access}, symbol ${entryPoint}`)
    }
  }
  for (const each of plan.callbacks) add('callback', each.name, targets, callbackText(each))
  for (const each of plan.arrays) add('array', each.name, targets, typeText(each))
  for (const { kind, name, signature } of layerEntries(plan)) add(kind, name, targets, signature)
}

function addSettings({ settings }: Plan, add: Add): void {
  const { targets } = settings
  for (const language of settings.languages) add('language', language, targets, settings.framework)
  add('class', settings.names.native, targets, settings.visibility)
  if (settings.layoutChecks) add('class', settings.names.layoutChecks, targets, settings.visibility)
  add('class', settings.names.library, targets, `loading ${settings.loading}`)
  for (const each of settings.libraries)
    add('library', each.shim ? 'shim' : 'native', each.targets, each.name)
}

function addDeprecation(name: string, { deprecated }: Member, targets: Rid[], add: Add): void {
  if (deprecated !== undefined) add('deprecation', name, targets, JSON.stringify(deprecated))
}

function addFunction(planned: PlannedFunction, add: Add): void {
  const { distinctName: name, parameters, returns } = planned
  // A parameter's name counts, because C# callers may pass by name.
  const list = parameters.map((each) => `${typeText(each.type)} ${each.name}`).join(', ')
  for (const { targets, convention, entryPoint } of planned.imports) {
    const symbol = entryPoint === name ? '' : `, symbol ${entryPoint}`
    add('function', name, targets, `${convention} (${list}) -> ${typeText(returns)}${symbol}`)
  }
  for (const each of parameters) {
    if (each.default) add('default', `${name}.${each.name}`, planned.targets, literalText(each.default))
  }
  if (planned.setLastError) add('last-error', name, planned.targets, 'saved')
  addDeprecation(name, planned, planned.targets, add)
}

function addRecord(record: PlannedRecord, views: TargetView[], add: Add): void {
  // The layout is an entry of its own, so that defining an opaque type only adds.
  add('type', record.name, record.targets, 'struct')
  addDeprecation(record.name, record, record.targets, add)
  for (const view of views) {
    const variant = record.variants.find(({ targets }) => targets.includes(view.rid))
    const native = record.native[view.rid]
    if (!variant || !native) continue
    add('layout', record.name, [view.rid], `size ${native.size}, align ${native.align}`)
    const offsets = new Map(native.offsets)
    const bitOffsets = new Map(view.fields(record.id).map(({ name, bitOffset }) => [name, bitOffset]))
    for (const member of variant.members) {
      if (member.kind === 'field' && member.hidden) continue
      const name = `${record.name}.${member.name}`
      const signature =
        member.kind === 'bitfield'
          ? `${typeText(member.type)}:${member.width} at bit ${bitOffsets.get(member.nativeName)}`
          : `${member.kind === 'field' ? typeText(member.type) : `${typeText(member.element)}[]`} at ${offsets.get(member.name)}`
      add('field', name, [view.rid], signature)
      addDeprecation(name, member, [view.rid], add)
    }
  }
}
