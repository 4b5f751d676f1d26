// A call through a vtable or an import, chosen at run time where the targets differ.
import { required } from '../../../base/collections.js'
import type { Call, Locals, Route } from '../../../plan/interfaces/interface-plan.js'
import type { ManagedType, Plan } from '../../../plan/plan.js'
import { convert, helper, identifier, NATIVE_PTR, OPERATORS, rooted, typeName } from '../../fsharp/syntax.js'
import { runningOn } from '../../platforms.js'
import { stringLiteral } from '../../text.js'
import type { Writer } from '../../writer.js'
import { atom } from '../../steps/fsharp.js'
import type { Operand } from '../../steps/conversions.js'
import { isGuarded, isUniform, onWire } from '../calls.js'

export const qualifier = (plan: Plan) => (name: string) => rooted(plan, name)

const zeroOf = (type: string): string => `${OPERATORS}.Unchecked.defaultof<${type}>`
const addressOf = (variable: string): string => `${NATIVE_PTR}.toNativeInt &&${variable}`

/** As `convert`, without the conversions that addresses do not need. */
function cast(text: string, from: ManagedType, to: ManagedType): string {
  const [source, destination] = [typeName(from), typeName(to)]
  const argument = atom(text)
  if (source.startsWith('nativeptr<') && destination === 'nativeint')
    return `${NATIVE_PTR}.toNativeInt ${argument}`
  if (source === 'nativeint' && to.kind === 'pointer' && destination !== source)
    return `${NATIVE_PTR}.ofNativeInt<${typeName(to.to)}> ${argument}`
  return convert(text, from, to)
}

function invoke(
  plan: Plan,
  route: Route,
  self: string | undefined,
  result: string,
  operands: Operand[],
): string {
  const { callee } = route
  const moved = callee.kind === 'slot' && callee.offset !== 0 ? `${self} + ${callee.offset}n` : self
  const list = onWire(route, { self: moved, room: addressOf(result), flag: '1u' }, operands)
    .map(({ code, type, wire }) => cast(code, type, wire))
    .join(', ')
  if (callee.kind !== 'slot')
    return `${callee.kind === 'native' ? `${helper(plan, 'native')}.` : ''}${identifier(callee.distinctName)}(${list})`
  const vtable = qualifier(plan)(required(plan.interfaces, 'the plan of interfaces').vtable)
  return `${vtable}<${callee.signature.name}>.Slot(${moved}, ${callee.index}).Invoke(${list})`
}

/** The lines of an expression that makes the call. */
export function callLines(
  plan: Plan,
  call: Call,
  { self, result }: Pick<Locals, 'result'> & Partial<Locals>,
  operands: Operand[],
): string[] {
  const platform = helper(plan, 'platform')
  const linesOf = (route: Route): string[] => {
    const invocation = invoke(plan, route, self, result, operands)
    if (!route.resultPointer) return [cast(invocation, route.returns, call.returns)]
    return [`let mutable ${result} = ${zeroOf(typeName(call.returns))}`, `let _ = ${invocation}`, result]
  }
  const guard = isGuarded(plan, call) ? [`${platform}.RequireLayouts()`] : []
  if (isUniform(plan, call)) return [...guard, ...linesOf(call.routes[0])]
  return [
    ...guard,
    ...call.routes.flatMap((route, index) => [
      `${index === 0 ? 'if' : 'elif'} ${runningOn(platform, route.targets)} then`,
      ...linesOf(route).map((line) => `    ${line}`),
    ]),
    'else',
    `    ${OPERATORS}.raise (${platform}.Unsupported(${stringLiteral(call.nativeName)}))`,
  ]
}

export function writeLines(writer: Writer, lines: string[]): void {
  for (const line of lines) writer.line(line)
}

/** As C#'s `writeCall`. */
export function writeCall(
  writer: Writer,
  plan: Plan,
  ...rest: [Call, Pick<Locals, 'result'> & Partial<Locals>, Operand[]]
): string {
  const [{ returns }, { result }] = rest
  const lines = callLines(plan, ...rest)
  if (lines.length === 1) return lines.join()
  if (returns.kind === 'void') writeLines(writer, lines)
  else writer.line(`let ${result} =`).indented(() => writeLines(writer, lines))
  return returns.kind === 'void' ? '' : result
}
