// A call through a vtable or an import, chosen at run time where the targets differ.
import type { Call, Locals, Route } from '../../../plan/interfaces/interface-plan.js'
import type { ManagedType, Plan } from '../../../plan/plan.js'
import { isAddress, typeKey, VOID_POINTER } from '../../../plan/types/primitives.js'
import { convert, functionPointer, helper, identifier, typeName } from '../../csharp/syntax.js'
import { runningOn } from '../../platforms.js'
import { stringLiteral } from '../../text.js'
import type { Writer } from '../../writer.js'
import { NINT, type Operand } from '../../steps/conversions.js'
import { isGuarded, isUniform, onWire } from '../calls.js'

/** As `convert`, without the casts that addresses do not need. */
function cast(text: string, from: ManagedType, to: ManagedType): string {
  const [source, destination] = [typeKey(from), typeKey(to)]
  if (source === destination || (isAddress(from) && destination === typeKey(VOID_POINTER))) return text
  const addresses = [from, to].every((type) => isAddress(type) || typeKey(type) === typeKey(NINT))
  return addresses ? `(${typeName(to)})${text}` : convert(text, from, to)
}

function invoke(
  plan: Plan,
  route: Route,
  self: string | undefined,
  result: string,
  operands: Operand[],
): string {
  const { callee } = route
  const moved = callee.kind === 'slot' && callee.offset !== 0 ? `((byte*)${self} + ${callee.offset})` : self
  const list = onWire(route, { self: moved, room: `&${result}`, flag: '1' }, operands)
    .map(({ code, type, wire }) => cast(code, type, wire))
    .join(', ')
  if (callee.kind !== 'slot')
    return `${callee.kind === 'native' ? `${helper(plan, 'native')}.` : ''}${identifier(callee.name)}(${list})`
  const pointer = functionPointer(callee.signature.convention, route.parameters, route.returns)
  return `((${pointer})(*(void***)${moved})[${callee.index}])(${list})`
}

/**
 * Writes what has to come first, and returns an expression for the result: the call itself, or a variable.
 * A call without a result is written whole, and gives nothing.
 */
export function writeCall(
  writer: Writer,
  plan: Plan,
  call: Call,
  { self, result }: Pick<Locals, 'result'> & Partial<Locals>,
  operands: Operand[],
): string {
  const platform = helper(plan, 'platform')
  const hasResult = call.returns.kind !== 'void'
  const value = (route: Route) =>
    cast(invoke(plan, route, self, result, operands), route.returns, call.returns)
  const statement = (route: Route) =>
    hasResult && !route.resultPointer
      ? `${result} = ${value(route)};`
      : `${invoke(plan, route, self, result, operands)};`
  const [first] = call.routes
  if (isGuarded(plan, call)) writer.line(`${platform}.RequireLayouts();`)
  if (isUniform(plan, call) && hasResult && !first.resultPointer) return value(first)
  if (hasResult) writer.line(`${typeName(call.returns)} ${result};`)
  if (isUniform(plan, call)) {
    writer.line(statement(first))
    return hasResult ? result : ''
  }
  for (const route of call.routes)
    writer.line(
      `${route === first ? 'if' : 'else if'} (${runningOn(platform, route.targets)}) ${statement(route)}`,
    )
  writer.line(`else throw ${platform}.Unsupported(${stringLiteral(call.nativeName)});`)
  return hasResult ? result : ''
}
