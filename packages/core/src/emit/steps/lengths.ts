// The lengths that go in: those that are measured, and those that a span must have.
import { required } from '../../base/collections.js'
import { sourcesIn, type Source } from '../../plan/contract/contract.js'
import type { Argument, Steps } from '../../plan/steps/steps.js'
import { integerOf } from '../../plan/types/primitives.js'
import { stringLiteral } from '../text.js'
import type { Writer } from '../writer.js'
import { as, evaluate, isValid, lengthIn, LONG, NINT, type Operand } from './conversions.js'
import type { Dialect } from './dialect.js'
import type { Prepared, Route } from './route.js'

type Of<K extends Argument['kind']> = Argument & { kind: K }

export const operandAt = ({ passed, stored }: Prepared): Operand => stored ?? passed

export class Lengths {
  constructor(
    private readonly d: Dialect,
    private readonly planned: Steps,
    private readonly at: (index: number) => Prepared,
  ) {}

  /** A parameter as a `long` that is part of a length. */
  factor(source: Source): string {
    const { d } = this
    const argument = this.planned.arguments[Number(source)]
    const { code, type } = operandAt(this.at(Number(source)))
    const wide = integerOf(type)?.startsWith('c')
      ? as(d, { code, type }, LONG)
      : d.checkedCast(code, type, LONG)
    return `${d.support('Arrays')}.Factor(${wide}, ${stringLiteral(argument?.name ?? '')})`
  }

  requireMinimum(writer: Writer, route: Route, argument: Of<'span' | 'own'>, index: number): void {
    const { minimum, name } = argument
    const { optional, declared } = argument.kind === 'span' ? argument : {}
    if (!minimum) return
    const { d } = this
    const fixed = sourcesIn(minimum.expression).length === 0
    const method = (fixed && declared && route.requireDeclared) || `${d.support('Arrays')}.RequireAtLeast`
    const needed = evaluate(d, minimum.expression, (source) => this.factor(source))
    const args = [as(d, this.measure(index, minimum.bytes), LONG), needed, minimum.bytes, stringLiteral(name)]
    const check = () => d.perform(writer, `${method}(${args.join(', ')})`)
    if (optional) d.when(writer, this.isPresent(index), check)
    else check()
  }

  private isPresent(index: number): string {
    return isValid(this.d, { code: as(this.d, this.at(index).passed, NINT), type: NINT })
  }

  end({ of }: Argument & { of: number }, start = this.at(of).passed): Operand {
    const { d } = this
    const bytes = this.measure(of, true)
    return { code: `(${as(d, start, NINT)} + ${as(d, bytes, NINT)})`, type: NINT }
  }

  private measure(index: number, bytes: boolean): Operand {
    const { code, element } = required(this.at(index).length, `the length of argument ${index}`)
    return lengthIn(this.d, code, element, bytes)
  }

  /** Arguments that share a length must agree on it, but one that is left out has no say. */
  lengthOf({ of, bytes, stored }: Of<'length'>): string {
    const { d, planned } = this
    const [first = 0, ...others] = of
    const measured = this.measure(first, bytes)
    if (others.length === 0) return d.checkedCast(measured.code, measured.type, stored)
    const opinion = (index: number) => {
      const length = as(d, this.measure(index, bytes), LONG)
      return this.at(index).length?.optional
        ? d.choose(this.isPresent(index), length, d.literal('-1', LONG))
        : length
    }
    const agreed = others.reduce(
      (earlier, index) =>
        `${d.support('Arrays')}.Agree(${earlier}, ${opinion(index)}, ${stringLiteral(planned.arguments[index]?.name ?? '')})`,
      opinion(first),
    )
    return d.checkedCast(`${d.system('Math')}.Max(${agreed}, ${d.literal('0', LONG)})`, LONG, stored)
  }
}
