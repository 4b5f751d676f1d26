// The length that an annotation or a header states, such as `size * count` or `mlen + MAC_BYTES`.
import { fixedCount, type Expression, type Length } from './contract.js'
import type { Property } from './annotations.js'
import type { Library } from './library.js'
import { indexOf, isInteger, type Slot, type SlotSignature } from './slot.js'

const TOKEN = /[#\w]+|\S/g
const LEVELS = [
  ['+', '-'],
  ['*', '/'],
] as const
const FOLD = {
  '+': (a: bigint, b: bigint) => a + b,
  '-': (a: bigint, b: bigint) => a - b,
  '*': (a: bigint, b: bigint) => a * b,
  '/': (a: bigint, b: bigint) => (b === 0n ? -1n : a / b),
}

/** `named` resolves a name. What is constant is folded. */
function parse(text: string, named: (name: string) => Expression, refuse: () => never): Expression {
  const tokens = [...(text.match(TOKEN) ?? [])]
  const take = (token: string) => tokens[0] === token && tokens.shift()
  const operand = (): Expression => {
    // A length that is passed by pointer goes by `*count` too.
    take('*')
    if (take('(')) {
      const inner = operation(0)
      return take(')') ? inner : refuse()
    }
    const token = tokens.shift() ?? ''
    const digits = /^(0x[\da-f]+|[1-9]\d*|0)[ul]*$/i.exec(token)?.[1]
    if (digits) return { kind: 'number', value: String(BigInt(digits)) }
    return /^[#\w]/.test(token) ? named(token) : refuse()
  }
  const operation = (level: number): Expression => {
    const operators = LEVELS[level]
    if (!operators) return operand()
    let left = operation(level + 1)
    for (let operator; (operator = operators.find(take));) {
      const right = operation(level + 1)
      left =
        left.kind === 'number' && right.kind === 'number'
          ? { kind: 'number', value: String(FOLD[operator](BigInt(left.value), BigInt(right.value))) }
          : { kind: 'operation', operator, left, right }
    }
    return left
  }
  const expression = tokens.length > 200 ? refuse() : operation(0)
  return tokens.length > 0 ? refuse() : expression
}

/** The count that `property` of `slot` states in `text`. */
export function readCount(
  library: Library,
  { parameters, result }: SlotSignature,
  slot: Slot,
  property: Property,
  text: string | number,
  bytes: boolean,
): Length & { kind: 'count' } {
  const number = (value: string): Expression =>
    BigInt(value) >= 0n && BigInt(value) < 2n ** 62n
      ? { kind: 'number', value }
      : slot.misfit(property, `${value} cannot be part of a length`)
  const named = (name: string): Expression => {
    const index = indexOf(parameters, name)
    const other = name === 'return' ? result : parameters[index ?? -1]
    if (!other || other === slot)
      return number(
        library.constant(name) ?? slot.misfit(property, `'${name}' is no other parameter and no constant`),
      )
    if (other === result && !isInteger(result)) slot.misfit(property, 'the result is no integer')
    if (!isInteger(other.pointee ?? other)) slot.misfit(property, `'${name}' is no integer parameter`)
    return { kind: 'source', source: index ?? 'result' }
  }
  const expression = parse(String(text), named, () =>
    slot.misfit(property, `'${text}' is no expression of names, whole numbers, brackets and + - * /`),
  )
  if (expression.kind === 'number' && !(Number(expression.value) > 0 && Number(expression.value) < 2 ** 31))
    slot.misfit(property, `'${text}' comes to ${expression.value}`)
  return { kind: 'count', expression, bytes, text: String(text) }
}

/** What an annotation, the header or the type says of how many elements a slot leads to. */
export function statedLength(library: Library, call: SlotSignature, slot: Slot): Length | undefined {
  const [length, byteLength, end] = [slot.get('length'), slot.get('byteLength'), slot.get('end')]
  const terminated = slot.get('terminated')
  if (length && byteLength) slot.misfit('byteLength', `it has a 'length' too`)
  if (end && (length || byteLength)) slot.misfit('end', `it has a length too`)
  const stated = length || byteLength
  const name = /^(\w+)\(\)$/.exec(String(stated))?.[1]
  if (name) return { kind: 'call', name, bytes: !length }
  if (stated) return readCount(library, call, slot, length ? 'length' : 'byteLength', stated, !length)
  if (end) {
    const index = indexOf(call.parameters, end)
    const other = call.parameters[index ?? -1]
    const fits = index !== undefined && other !== slot && other?.pointee && !other.pointee.pointer.reference
    return fits ? { kind: 'range', end: index } : slot.misfit('end', `'${end}' is no other pointer`)
  }
  if (terminated) return { kind: 'terminated' }
  const declared = length === undefined && slot.pointee?.pointer.arrayLength
  return declared ? fixedCount(declared) : undefined
}
