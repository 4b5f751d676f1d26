// Random structs and unions. Most are small, because those travel in registers chosen by their members' types.
import type { Random } from './random.js'
import type { Aggregate, Member, Scalar } from './sample.js'
import { DOUBLE, FLOAT, NARROW, SCALARS } from './scalars.js'

function scalarsIn(type: Scalar | Aggregate): Scalar[] {
  if (type.kind === 'scalar') return [type]
  return type.members.flatMap(({ type, dimensions = [] }) =>
    Array.from({ length: dimensions.reduce((a, b) => a * b, 1) }, () => scalarsIn(type)).flat(),
  )
}

export const isSmall = (record: Aggregate): boolean => scalarsIn(record).length <= 4

/** Whether it has packing, alignment or unnamed bits, for which Bindloom may refuse to pass it by value. */
export function isUnusual(type: Scalar | Aggregate): boolean {
  if (type.kind === 'scalar') return false
  const unusual = (member: Member) =>
    member.attribute !== undefined || (!member.name && member.width !== undefined) || isUnusual(member.type)
  return type.pack !== undefined || type.attribute !== undefined || type.members.some(unusual)
}

class RecordMaker {
  readonly records: Aggregate[] = []
  private members = 0

  constructor(private readonly random: Random) {}

  private named(type: Member['type'], rest: Partial<Member> = {}): Member {
    return { name: `m${this.members++}`, type, ...rest }
  }

  private aggregate(unionChance: number, members: Member[]): Aggregate {
    return { kind: this.random.chance(unionChance) ? 'union' : 'struct', name: '', members }
  }

  /** A scalar from `pool`, or an array, an earlier record or an inner record made of those. */
  private member(pool: Scalar[], limit: number, depth = 0): Member {
    const { random } = this
    const earlier = this.records.filter((each) => {
      const scalars = scalarsIn(each)
      return scalars.length <= limit && scalars.every((scalar) => pool.includes(scalar))
    })
    const inner = () =>
      this.aggregate(
        0.6,
        random.several(1, 2, () => this.member(pool, 2, depth + 1)),
      )
    const dimensions = () =>
      random.chance(0.2) ? [random.between(1, 2), 2] : [random.between(1, Math.min(limit, 5))]
    return random.weighted<Member>(
      [12, () => this.named(random.pick(pool))],
      [3, () => this.named(random.pick(pool), { dimensions: dimensions() })],
      [earlier.length > 0 ? 3 : 0, () => this.named(random.pick(earlier))],
      [
        earlier.length > 0 ? 1 : 0,
        () => this.named(random.pick(earlier), { dimensions: [random.between(1, 2)] }),
      ],
      [depth < 2 ? 2 : 0, () => ({ name: '', type: inner() })],
      [depth < 2 ? 1 : 0, () => this.named(inner())],
    )
  }

  private bitfield(): Member {
    const type = this.random.pick(SCALARS.filter(({ bits }) => bits > 0))
    const widest = this.random.chance(0.6) ? Math.min(type.bits, 9) : type.bits
    return this.named(type, { width: this.random.between(1, widest) })
  }

  private padding(): Member {
    const { type, width } = this.bitfield()
    return { name: '', type, width: this.random.chance(0.5) ? 0 : width }
  }

  private bitfields(depth = 0): Aggregate {
    const { random } = this
    const rest = random.several(0, 5, () =>
      random.weighted<Member>(
        [8, () => this.bitfield()],
        [4, () => this.member([FLOAT, DOUBLE, ...NARROW], 2)],
        [2, () => this.padding()],
        [depth === 0 ? 1 : 0, () => ({ name: '', type: this.bitfields(1) })],
      ),
    )
    return this.aggregate(0.15, rest.toSpliced(random.between(0, rest.length), 0, this.bitfield()))
  }

  private shape(): Aggregate {
    const { random } = this
    const of = (pool: Scalar[], low: number, high: number, limit: number) =>
      random.several(low, high, () => this.member(pool, limit))
    const mixed = () => [FLOAT, FLOAT, DOUBLE, random.pick(NARROW), random.pick(SCALARS)]
    return random.weighted(
      [4, () => this.aggregate(0.15, of(random.pick([[FLOAT], [DOUBLE], [FLOAT, DOUBLE]]), 1, 4, 2))],
      [4, () => this.aggregate(0, of(mixed(), 1, 3, 2))],
      [4, () => this.aggregate(1, of(mixed(), 2, 3, 4))],
      [1, () => this.aggregate(0.1, of(NARROW, 1, 4, 3))],
      [4, () => this.bitfields()],
      [3, () => this.aggregate(0.15, of(SCALARS, 2, 7, 8))],
    )
  }

  private adjust(record: Aggregate): void {
    const { random } = this
    const aligned = () => `aligned(${random.pick([2, 4, 8, 8, 16, 32])})`
    const plain = record.members.filter(({ name, width }) => name && width === undefined)
    random.weighted<unknown>(
      [6, () => (record.pack = random.pick([1, 2, 4, 8]))],
      [3, () => (record.attribute = 'packed')],
      [1, () => (record.attribute = aligned())],
      [1, () => record.members.splice(random.between(0, record.members.length), 0, this.padding())],
      [plain.length > 0 ? 1 : 0, () => (random.pick(plain).attribute = aligned())],
      [plain.length > 0 ? 1 : 0, () => (random.pick(plain).attribute = 'packed')],
    )
  }

  add(): void {
    this.members = 0
    const record = { ...this.shape(), name: `r${this.records.length}` }
    for (let chance = 0.25; this.random.chance(chance); chance = 0.15) this.adjust(record)
    this.records.push(record)
  }
}

export function randomRecords(random: Random, count: number): Aggregate[] {
  const maker = new RecordMaker(random)
  while (maker.records.length < count) maker.add()
  return maker.records
}
