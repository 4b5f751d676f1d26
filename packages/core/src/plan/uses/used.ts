// The libraries that this one uses, as the passes see them.
import { fail } from '../../diagnostics/diagnostic.js'
import { usesMessages } from '../../diagnostics/uses.js'
import type { NativeDeclaration, NativeModel } from '../../model/declarations.js'
import { mergedKey, mergeModels } from '../merge.js'
import { namespaceIn } from '../names/full-names.js'
import { qualifiedName } from '../names/native-names.js'
import type { PlannedRecord } from '../raw-plan.js'
import { matchTypes, placeOf, type Match } from './match.js'
import type { Binding, Offer, Support } from './offer.js'
import { requireSameLayout } from './same-layout.js'

type Layer = 'class' | 'interface'

export class Used {
  /** The support code that this library builds on, where it need not bring its own. */
  readonly support: Support
  readonly bindings: Binding[]
  readonly records: PlannedRecord[]
  private readonly matches: Map<string, Match[]>
  private readonly merged = new Map<string, Binding>()
  /** By the qualified C++ name of a class. */
  private readonly classOffers: Map<string, Offer>

  constructor(
    private readonly namespace: string,
    readonly offers: Offer[],
    models: NativeModel[],
  ) {
    const declarations = mergeModels(offers.length > 0 ? models : [])
    this.matches = matchTypes(declarations, offers)
    for (const [key, own] of declarations) {
      const matches = this.matches.get(key) ?? []
      for (const each of matches) requireSameLayout(namespace, own, each)
      // One library may have the class, and a later one its raw struct. A bound type is not excluded by another.
      const [first] = matches.map(({ binding }) => binding).toSorted((a, b) => +!a.record - +!b.record)
      const all: Binding = Object.assign({}, ...matches.map(({ binding }) => binding).toReversed())
      if (first) this.merged.set(key, { ...all, excluded: first.excluded })
    }
    this.bindings = offers.flatMap(({ types }) => types.map(({ binding }) => binding))
    this.records = [
      ...this.bindings.map(({ record }) => record),
      ...offers.map(({ vaList }) => vaList),
    ].filter((each) => each !== undefined)
    this.classOffers = new Map(
      offers.flatMap((offer) =>
        offer.types.flatMap(({ merged, binding }) =>
          (binding.class ?? binding.members) ? [[qualifiedName(merged[0].value), offer] as const] : [],
        ),
      ),
    )
    this.support = this.chooseSupport()
  }

  /** Those that bind something of this layer that the headers mention. */
  private offersOf(layer: Layer): Offer[] {
    return [...this.matches.values()].flatMap((all) => all.find(({ binding }) => binding[layer])?.offer ?? [])
  }

  private chooseSupport(): Support {
    const ranked = [
      ...this.offersOf('class'),
      ...this.offersOf('interface'),
      ...this.offers.filter(({ handles }) => [...handles.values()].some((each) => each?.handle.safe)),
      ...this.offers,
    ].map(({ support }) => support)
    const runtime = ranked.find((each) => each.runtime)?.runtime
    const alike = ranked.filter((each) => each.runtime === runtime)
    return {
      runtime,
      classes: alike.find((each) => each.classes)?.classes,
      com: alike.find((each) => each.com)?.com,
      longs: ranked.find((each) => each.longs)?.longs,
    }
  }

  private requireSame(what: string, chosen: string | undefined, needed: string | undefined): void {
    if (chosen === needed) return
    const hosts = [chosen ?? this.support.runtime, needed].map((each) => namespaceIn(each ?? ''))
    const [first = '', second = ''] = this.offers
      .map(({ namespace }) => namespace)
      .filter((each) => hosts.includes(each))
    fail(usesMessages.unrelated(this.namespace, first, second, what))
  }

  /** One call can only take objects that share their support code. */
  requireOneSupport(layer: Layer): void {
    const { classes, com } = this.support
    for (const { support } of this.offersOf(layer)) {
      if (layer === 'class') this.requireSame('classes', classes?.object, support.classes?.object)
      else this.requireSame('COM interfaces', com?.com, support.com?.com)
    }
  }

  requireRuntimeOf({ support }: Offer): void {
    this.requireSame('handles', this.support.runtime, support.runtime)
  }

  bindingOf(declared: Pick<NativeDeclaration, 'kind' | 'id'>): Binding | undefined {
    return this.merged.size > 0 ? this.merged.get(mergedKey(declared)) : undefined
  }

  /** The first answer that any of them gives. */
  find<T>(ask: (offer: Offer) => T | undefined): T | undefined {
    for (const offer of this.offers) {
      const answer = ask(offer)
      if (answer !== undefined) return answer
    }
    return undefined
  }

  /** The library whose class declares the member that goes by these names. */
  offerOfMember(names: string[]): Offer | undefined {
    if (this.classOffers.size === 0) return undefined
    return names.flatMap((name) => this.classOffers.get(name.replace(/::[^:]*$/, '')) ?? [])[0]
  }

  /** Takes out of scope what they have bound, in whichever header it stands. */
  withoutTheirs(model: NativeModel): NativeModel {
    if (this.offers.length === 0) return model
    const isTheirs = (declared: NativeDeclaration) =>
      this.bindingOf(declared) ?? this.offers.some(({ selected }) => selected.has(placeOf(declared)))
    const declarations = model.declarations.map((each) =>
      isTheirs(each) ? { ...each, inScope: false, foreign: true as const } : each,
    )
    return { ...model, declarations }
  }
}
