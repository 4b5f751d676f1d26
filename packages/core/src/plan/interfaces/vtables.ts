// Where one target's compiler puts each virtual method. libclang has no query for it, so this follows the two
// ABIs for classes without virtual bases, and says why it cannot for the rest.
import { groupBy } from '../../base/collections.js'
import { TARGETS } from '../../base/targets.js'
import type { NativeMethod } from '../../model/classes.js'
import type { NativeModel, NativeRecord } from '../../model/declarations.js'
import { resolve } from '../../model/types.js'
import type { Context } from '../context.js'
import { qualifiedName } from '../names/native-names.js'

export interface Place {
  /** Of the vtable's pointer in the object. */
  offset: number
  index: number
  /** MSVC: added for a covariant result. Every later override then adds another. */
  extra?: boolean
}

export interface VtableLayout {
  /** The number of slots in each vtable, by offset. */
  sizes: Map<number, number>
  /** The class's own virtual methods but the destructor, by id. MSVC can have one in several vtables. */
  methods: Map<string, { method: NativeMethod; places: Place[] }>
  /** The destructor that also frees the object. */
  deleter?: Place
  bases: { offset: number; layout: VtableLayout }[]
}

/** The one class of the standard library that is often a base and is known to have no vtable. */
const PLAIN_STANDARD_BASE = 'std::enable_shared_from_this'

const moved = (place: Place, by: number): Place => ({ ...place, offset: place.offset + by })

/** Each slot that an inherited method has, as seen from the derived class. */
function inheritedSlots({ bases }: VtableLayout, id: string): { method: NativeMethod; place: Place }[] {
  return bases.flatMap(({ offset, layout }) => {
    const own = layout.methods.get(id)
    const found = own?.places.map((place) => ({ method: own.method, place })) ?? inheritedSlots(layout, id)
    return found.map(({ method, place }) => ({ method, place: moved(place, offset) }))
  })
}

function append({ sizes }: VtableLayout, offset: number, count = 1): Place {
  const size = sizes.get(offset) ?? 0
  sizes.set(offset, size + count)
  return { offset, index: size + count - 1 }
}

/** MSVC keeps overloads together, in reverse, where their name was first declared in any way. */
function microsoftOrder(names: string[], methods: NativeMethod[]): NativeMethod[] {
  const groups = groupBy(methods, ({ name }) => name)
  return [...new Set([...names, ...groups.keys()])].flatMap((name) => groups.get(name)?.toReversed() ?? [])
}

export class Vtables {
  /** False on Windows too when the sysroot is MinGW's. */
  readonly microsoft: boolean
  private readonly layouts = new Map<string, VtableLayout | string>()

  constructor(
    private readonly context: Context,
    private readonly model: NativeModel,
  ) {
    this.microsoft =
      TARGETS[model.rid].os === 'windows' &&
      !model.declarations.some(
        (each) => each.kind === 'record' && each.class?.methods.some(({ symbol }) => /^_+Z/.test(symbol)),
      )
  }

  private record(id: string): NativeRecord {
    return this.context.record(this.model.rid, id)
  }

  /** Whether converting to a base can change a pointer. Undefined if `base` is not seen to be one. */
  private movesPointer(derived: string, base: string): boolean | undefined {
    if (derived === base) return false
    for (const { id, offset } of this.record(derived).class?.bases ?? []) {
      const moves = this.movesPointer(id, base)
      if (moves !== undefined) return moves || offset !== 0
    }
    return undefined
  }

  private adjustsResult(method: NativeMethod, overridden: NativeMethod): boolean | undefined {
    const [derived, base] = [method, overridden].map(({ signature }) => {
      const returns = resolve(signature.returns)
      const to = returns.kind === 'pointer' ? resolve(returns.to) : undefined
      return to?.kind === 'record' ? to.id : undefined
    })
    return derived === undefined || base === undefined ? false : this.movesPointer(derived, base)
  }

  private place(layout: VtableLayout, method: NativeMethod): Place[] | undefined {
    const places: Place[] = []
    for (const { method: overridden, place } of method.overrides.flatMap((id) =>
      inheritedSlots(layout, id),
    )) {
      // Itanium gives whatever overrides a secondary base a new slot in the primary vtable.
      if (!this.microsoft && place.offset !== 0) continue
      const adjusts = this.adjustsResult(method, overridden)
      if (adjusts === undefined) return undefined
      if (!adjusts && !place.extra) places.push(place)
      else places.push({ ...append(layout, place.offset), extra: this.microsoft })
    }
    return places.length > 0 ? places.sort((a, b) => a.offset - b.offset) : [append(layout, 0)]
  }

  private inherit(record: NativeRecord): VtableLayout | string {
    const layout: VtableLayout = { sizes: new Map(), methods: new Map(), bases: [] }
    for (const { id, offset, virtual } of record.class?.bases ?? []) {
      const name = this.record(id).spelling || id
      if (virtual) return `'${name}' is a virtual base`
      if (offset === undefined) return `the base '${name}' has no known offset`
      const base = this.layoutOf(id)
      if (typeof base === 'string') return base
      layout.bases.push({ offset, layout: base })
      for (const [at, size] of base.sizes) layout.sizes.set(offset + at, size)
      const deleter = base.deleter && moved(base.deleter, offset)
      if (deleter && deleter.offset < (layout.deleter?.offset ?? Infinity)) layout.deleter = deleter
    }
    return layout
  }

  private lay(record: NativeRecord): VtableLayout | string {
    const layout = this.inherit(record)
    const info = record.class
    if (typeof layout === 'string' || !info || qualifiedName(record) === PLAIN_STANDARD_BASE) return layout
    const virtuals = info.methods.filter((method) => method.virtual)
    // Where an instantiation has methods at all, they are not in the order of their declarations.
    const unread =
      record.scope[0] === 'std' ||
      (info.instance && info.traits.polymorphic) ||
      (info.traits.polymorphic && virtuals.length + layout.sizes.size === 0)
    if (unread) return `the members of '${record.spelling}' cannot be read`

    // Itanium has two destructors in the primary vtable, of which the second frees the object.
    const addDestructor = () => {
      if (this.microsoft) layout.deleter ??= append(layout, 0)
      else if (layout.deleter?.offset !== 0) layout.deleter = append(layout, 0, 2)
    }
    for (const method of this.microsoft ? microsoftOrder(info.memberNames, virtuals) : virtuals) {
      if (method.role === 'destructor') {
        addDestructor()
        continue
      }
      const places = this.place(layout, method)
      if (!places) return `the bases of what '${method.name}' returns cannot be read`
      layout.methods.set(method.id, { method, places })
    }
    // An implicit destructor is declared last.
    if (layout.deleter) addDestructor()
    return layout
  }

  /** The layout, or a clause that says why it is not known. */
  layoutOf(id: string): VtableLayout | string {
    const layout = this.layouts.get(id) ?? this.lay(this.record(id))
    this.layouts.set(id, layout)
    return layout
  }

  /** The slot that calls a virtual method of the class; for a destructor, the one that deletes. */
  slotOf(id: string, method: NativeMethod): Place | string {
    const layout = this.layoutOf(id)
    if (typeof layout === 'string') return layout
    const place = method.role === 'destructor' ? layout.deleter : layout.methods.get(method.id)?.places[0]
    return place ?? 'it is not among the methods of its class'
  }
}
