import { Random } from './random.js'
import { isSmall, isUnusual, randomRecords } from './records.js'
import type { Aggregate, Leaf, Sample, Scalar, Signature, Value, View } from './sample.js'
import { DOUBLE, FLOAT, NARROW, SCALARS, WIDE } from './scalars.js'

function leavesOf(random: Random, type: Scalar | Aggregate, path: string): Leaf[] {
  if (type.kind === 'scalar') return [{ path, values: type.values }]
  const usable = type.members.filter(({ name, width }) => name || width === undefined)
  return (type.kind === 'union' ? [random.pick(usable)] : usable).flatMap(
    ({ name, type, dimensions = [] }) => {
      const paths = dimensions.reduce(
        (outer, length) => outer.flatMap((each) => Array.from({ length }, (_, index) => `${each}[${index}]`)),
        [[path, name].filter(Boolean).join('.')],
      )
      return paths.flatMap((each) => leavesOf(random, type, each))
    },
  )
}

class SignatureMaker {
  readonly views = new Map<string, View>()
  readonly signatures: Signature[] = []
  private readonly ordinary: Aggregate[]

  constructor(
    private readonly random: Random,
    records: Aggregate[],
  ) {
    // One refused argument would take all the others of a long signature out of the test.
    this.ordinary = records.filter((each) => !isUnusual(each))
  }

  private value(type: Scalar | Aggregate, byPointer = false): Value {
    const leaves = leavesOf(this.random, type, '')
    const key = JSON.stringify([type.kind === 'scalar' ? type.spelling : type.name, leaves])
    const view = this.views.get(key) ?? { id: this.views.size, type, leaves }
    this.views.set(key, view)
    return { view, seed: this.random.between(0, 1_000_000), byPointer }
  }

  private anyValue(): Value {
    const { random } = this
    return random.weighted(
      [3, () => this.value(random.pick(SCALARS))],
      [4, () => this.value(random.pick(this.ordinary.filter(isSmall)))],
      [2, () => this.value(random.pick(this.ordinary))],
    )
  }

  /** Leaves few or no argument registers: the ABIs have 4, 6 or 8 for integers, and 4, 8 or 16 for floats. */
  private crowd(): Value[] {
    const { random } = this
    const integers = () => random.several(3, 8, () => this.value(random.pick([...NARROW, ...WIDE])))
    const floats = () => random.several(5, 9, () => this.value(random.pick([FLOAT, DOUBLE, DOUBLE])))
    return random.weighted([1, integers], [1, floats], [1, () => [...floats(), ...integers()]])
  }

  private add(callback: boolean, parameters: Value[], result?: Value): void {
    const name = `f${this.signatures.length}`
    this.signatures.push({ name, callback, stdcall: this.random.chance(0.3), parameters, result })
  }

  /** A scalar follows the record, since a wrongly passed record also displaces what comes after it. */
  addFor(record: Aggregate): void {
    const { random } = this
    const scalars = () => [this.value(random.pick(NARROW)), this.value(random.pick([FLOAT, DOUBLE]))]
    const byValue = () => [
      ...(random.chance(0.3) ? this.crowd() : random.several(0, 1, () => this.value(random.pick(SCALARS)))),
      this.value(record),
      ...scalars(),
    ]
    this.add(random.chance(0.2), [this.value(record, true), this.value(record, true)])
    this.add(false, byValue(), this.value(record))
    if (random.chance(0.5)) this.add(true, byValue(), this.value(record))
  }

  addMixed(): void {
    const { random } = this
    const parameters = [
      ...(random.chance(0.6) ? this.crowd() : []),
      ...random.several(0, 6, () =>
        random.chance(0.1) ? this.value(random.pick([...SCALARS, ...this.ordinary]), true) : this.anyValue(),
      ),
    ]
    this.add(random.chance(0.3), parameters, random.chance(0.9) ? this.anyValue() : undefined)
  }
}

export function randomSample(seed: number, recordCount: number): Sample {
  const random = new Random(seed)
  return sampleAround(random, randomRecords(random, recordCount))
}

export function sampleAround(random: Random, records: Aggregate[]): Sample {
  const maker = new SignatureMaker(random, records)
  for (const record of records) {
    maker.addFor(record)
    maker.addMixed()
  }
  return { records, views: [...maker.views.values()], signatures: maker.signatures }
}
