// IIDs and other named GUIDs. Their symbols are defined in the program that uses a library, not exported by it.
import { unique } from '../../../base/collections.js'
import type { NativeDeclaration } from '../../../model/declarations.js'
import type { Context } from '../../context.js'
import type { Merged } from '../../merge.js'
import type { FoundInterface } from './recognise.js'

export class Guids {
  private readonly named = new Map<string, string[]>()
  private readonly ofTypes = new Map<string, string[]>()

  constructor(private readonly context: Context) {
    const add = (to: Map<string, string[]>, name: string, value: string | undefined) => {
      if (value) to.set(name, unique([...(to.get(name) ?? []), value]))
    }
    for (const { com } of context.models) {
      for (const { name, value } of com?.guids ?? []) add(this.named, name, value)
      for (const { name, uuid } of com?.types ?? []) add(this.ofTypes, name, uuid)
    }
  }

  /** Undefined too when the targets disagree. */
  iid({ merged }: FoundInterface): string | undefined {
    const { name } = merged[0].value
    const attributes = unique(merged.flatMap(({ value }) => value.class?.uuid ?? []))
    const values =
      attributes.length > 0 ? attributes : (this.ofTypes.get(name) ?? this.named.get(`IID_${name}`))
    return values?.length === 1 ? values[0] : undefined
  }

  private valueOf({ name }: NativeDeclaration): string | undefined {
    const values = this.named.get(name) ?? this.ofTypes.get(/^(?:D?IID|CLSID)_(.+)/.exec(name)?.[1] ?? '')
    return values?.length === 1 ? values[0] : undefined
  }

  /** The variables whose value the headers give. */
  variables(): { key: string; merged: Merged; value: string }[] {
    return [...this.context.declarations].flatMap(([key, merged]) => {
      const [{ value: declared }] = merged
      const variable =
        declared.kind === 'global' || (declared.kind === 'unbindable' && declared.what === 'global')
      const value = variable ? this.valueOf(declared) : undefined
      return value ? [{ key, merged, value }] : []
    })
  }
}
