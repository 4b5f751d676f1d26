import { createHash } from 'node:crypto'

/** Choices that depend on the seed alone, on any machine and Node version. */
export class Random {
  private drawn = 0

  constructor(private readonly seed: number) {}

  private fraction(): number {
    return createHash('md5').update(`${this.seed} ${this.drawn++}`).digest().readUInt32LE() / 2 ** 32
  }

  /** Both bounds are included. */
  between(low: number, high: number): number {
    return low + Math.floor(this.fraction() * (high - low + 1))
  }

  chance(probability: number): boolean {
    return this.fraction() < probability
  }

  pick<T>(items: readonly T[]): T {
    const item = items[this.between(0, items.length - 1)]
    if (item === undefined) throw new Error('There is nothing to pick from.')
    return item
  }

  /** Runs one of the choices, in proportion to its weight. */
  weighted<T>(...choices: [weight: number, make: () => T][]): T {
    return this.pick(choices.flatMap(([weight, make]) => Array<() => T>(weight).fill(make)))()
  }

  several<T>(low: number, high: number, make: () => T): T[] {
    return Array.from({ length: this.between(low, high) }, make)
  }
}
