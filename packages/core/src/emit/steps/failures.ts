// Expressions that detect a failure and make its exception.
import type { Steps, Check, MessageCall } from '../../plan/steps/steps.js'
import { stringLiteral } from '../text.js'
import type { Arguments } from './arguments.js'
import { as, charset, INT, isValid, LONG, NINT, type Operand } from './conversions.js'
import type { Dialect } from './dialect.js'

export const LAST_ERROR = 'last_error'

export function hasFailed(d: Dialect, { success }: Check, result: Operand): string {
  const status = as(d, result, LONG)
  const compare = (operator: string, value: string) =>
    `${status} ${operator} ${d.literal(String(BigInt.asIntN(64, BigInt(value))), LONG)}`
  if ('oneOf' in success) return success.oneOf.map((value) => compare(d.differs, value)).join(' && ')
  return 'not' in success ? compare(d.equals, success.not) : compare('<', success.atLeast)
}

/** Empty if a handle that the function needs is invalid, as after a failure to create it. */
function message(
  d: Dialect,
  { callee, encoding, arguments: wanted }: MessageCall,
  args: Arguments,
  code: Operand,
): string {
  const conditions: string[] = []
  const passed = callee.parameters.map((type, index) => {
    const each = wanted[index] ?? 'code'
    if (each === 'code') return as(d, code, type)
    const handle = args.operand(each.source)
    conditions.push(isValid(d, handle, each.invalid))
    if (!each.through) return as(d, handle, type)
    const parent = d.native(
      each.through,
      each.through.parameters.map((own) => as(d, handle, own)),
    )
    return d.cast(parent, each.through.returns, type)
  })
  const address = d.cast(d.native(callee, passed), callee.returns, NINT)
  const text = `${d.support('Text')}.ReadOrEmpty(${address}, ${charset(d, encoding)})`
  return conditions.length > 0 ? d.choose(conditions.join(' && '), text, '""') : text
}

export function exceptionOf(d: Dialect, planned: Steps, check: Check, args: Arguments): string {
  const errors = d.support('Errors')
  const code = {
    result: args.operand('result'),
    lastError: { code: LAST_ERROR, type: INT },
    none: { code: '0', type: INT },
  }[check.code]
  const { error } = check
  if (error === 'HRESULT') return `${errors}.FromHResult(${as(d, args.operand('result'), INT)})`
  if (typeof error === 'string')
    return `${errors}.FromLastError(${LAST_ERROR}, ${planned.lastError === 'errno'})`

  const received = planned.outputs.flatMap((output) =>
    output.message && output.kind === 'value' && output.value.kind === 'text'
      ? `${d.support('Text')}.ReadOrEmpty(${args.operand(output.source).code}, ${charset(d, output.value.encoding)})`
      : [],
  )
  const name = stringLiteral(planned.nativeName)
  const messages = [...received, ...check.messages.map((each) => message(d, each, args, code))]
  const description = `${errors}.Describe(${[name, as(d, code, LONG), ...messages].join(', ')})`
  return d.create(d.rawType({ kind: 'record', name: error.name }), [
    as(d, code, error.code),
    name,
    description,
  ])
}
