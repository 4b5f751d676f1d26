// What the passes of the Api layer share.
import { groupBy, isNonEmpty, mapAll } from '../../base/collections.js'
import type { ApiSettings } from '../../config/options/api.js'

import { resolve, typedefNames, type NativeType } from '../../model/types.js'
import { namesOf, type Context } from '../context.js'
import { mergedKey } from '../merge.js'
import type { PlannedFunction, PlannedRecord, RawPlan } from '../plan.js'
import { Annotations, type Notes } from './annotations.js'
import type { ApiCallback, ApiError, ApiHandle, Callee, SizeField } from './api-plan.js'
import { readHeaderFacts } from '../contract/header-facts.js'
import { defaultPrefixes, prefixStripper } from './names.js'
import { signatureSlots, type SlotSignature } from './slot.js'

/** A function of `Native`, with its annotations. */
export interface RawFunction extends SlotSignature {
  planned: PlannedFunction
  callee: Callee
  notes: Notes
}

export const listOf = <T>(value: T | T[] | undefined): T[] =>
  value === undefined ? [] : Array.isArray(value) ? value : [value]

export class Scope {
  readonly annotations: Annotations
  readonly functions: RawFunction[]
  readonly records: Map<string, PlannedRecord>
  /** Strips a prefix and gives the rest in .NET's case. */
  readonly dotNetName: (nativeName: string) => string
  /** By the key that `identifyHandle` gives. */
  readonly handles = new Map<string, { handle: ApiHandle; annotated: boolean }>()
  /** By structure. */
  readonly callbacks = new Map<string, ApiCallback>()
  readonly errors = new Map<string, ApiError>()
  /** By the record's managed name. */
  readonly sizeFields = new Map<string, SizeField>()
  /** Functions that `Api` calls for the user, who would free twice by calling them too. */
  readonly absorbed = new Set<Callee>()
  /** Functions that release a handle, other than the one that `Dispose` calls. */
  readonly releasers = new Map<Callee, ApiHandle>()
  /** The function that takes back what an allocator of clang's ownership attributes gave. */
  readonly deallocators = new Map<string, string>()
  private readonly byName: Map<string, RawFunction[]>
  private readonly typeNotes = new Map<string, Notes>()
  private constants: Map<string, string> | undefined

  constructor(
    readonly context: Context,
    readonly raw: RawPlan,
    readonly settings: ApiSettings,
  ) {
    this.annotations = new Annotations(context.config.annotations)
    this.dotNetName = prefixStripper(settings.prefixes ?? defaultPrefixes(context.config))
    this.records = new Map(raw.records.map((record) => [record.name, record]))
    this.functions = raw.functions.flatMap((planned) => this.read(planned) ?? [])
    this.byName = groupBy(this.functions, ({ planned }) => planned.nativeName)
    for (const { planned, parameters } of this.functions.toReversed()) {
      const allocator = parameters.length === 1 && parameters[0]?.facts.allocator
      if (allocator) this.deallocators.set(allocator, planned.nativeName)
    }
  }

  private read(planned: PlannedFunction): RawFunction | undefined {
    const declarations = (this.context.find('function', planned.id) ?? [])
      .filter(({ rid }) => planned.targets.includes(rid))
      .map(({ value }) => value)
    if (!isNonEmpty(declarations)) return undefined
    const [first] = declarations
    const { name, distinctName, nativeName, returns, parameters, location, docs } = planned
    const notes = this.annotations.root.member(namesOf(first), `'${nativeName}'`, location)
    const signatures = mapAll(declarations, ({ signature }) => signature)
    return {
      planned,
      callee: { name, distinctName, returns, parameters: parameters.map(({ type }) => type) },
      notes,
      ...signatureSlots(nativeName, notes, signatures, planned, readHeaderFacts(first, docs)),
    }
  }

  /** The one bound function of this name. */
  find(nativeName: string): RawFunction | undefined {
    const found = this.byName.get(nativeName)
    return found?.length === 1 ? found[0] : undefined
  }

  /** The annotations of a type that goes by these names. */
  notesOf(names: string[]): Notes {
    const key = names.join()
    const notes = this.typeNotes.get(key) ?? this.annotations.root.member(names, `the type '${names[0]}'`)
    this.typeNotes.set(key, notes)
    return notes
  }

  /** Its typedef names, and those of the struct or enum that it is. */
  namesOfType(type: NativeType): string[] {
    const resolved = resolve(type)
    const tagged = resolved.kind === 'record' || resolved.kind === 'enum'
    const declared = tagged ? this.context.find(resolved.kind, resolved.id)?.[0].value : undefined
    return [...typedefNames(type), ...(declared ? namesOf(declared) : [])].filter(Boolean)
  }

  /** Whether another layer wraps the record, or only C++ can use it. */
  isClass({ id, variants }: PlannedRecord): boolean {
    const declared = this.context.find('record', id)?.[0].value
    const hidden = variants.length === 0 && declared?.layout !== undefined && declared.class !== undefined
    return hidden || this.context.claimed.has(mergedKey({ kind: 'record', id }))
  }

  /** A number, or the value of the macro or enumerator of that name if it is the same on every target. */
  constant(value: number | string): string | undefined {
    if (typeof value === 'number') return String(value)
    this.constants ??= this.readConstants()
    return this.constants.get(value)
  }

  private readConstants(): Map<string, string> {
    const all = [...this.context.declarations.values()].flat().flatMap(({ value: declared }) => {
      if (declared.kind === 'enum') return declared.members
      const integer = declared.kind === 'constant' && declared.value.kind === 'integer'
      return integer ? [{ name: declared.name, value: String(declared.value.value) }] : []
    })
    const agreed = [...groupBy(all, ({ name }) => name).values()].filter((group) =>
      group.every(({ value }) => value === group[0].value),
    )
    return new Map(agreed.map(([{ name, value }]) => [name, value]))
  }
}
