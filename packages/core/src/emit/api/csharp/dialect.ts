// How C# spells the parts of a wrapper.
import type { ApiPlan, Value } from '../../../plan/api/api-plan.js'
import { spellValue, type Shape } from '../../../plan/api/signature.js'
import type { ManagedType, Plan } from '../../../plan/plan.js'
import { integerOf, isAddress, isSigned, typeKey } from '../../../plan/types/primitives.js'
import { convert, helper, identifier, literal, namespaceOf, typeName } from '../../csharp/syntax.js'
import { LONG, NINT, storageOf } from '../conversions.js'
import { STACK_BYTES, type Dialect, type Expressions, type Statements } from '../dialect.js'
import type { Runtime } from '../../runtime.js'

const system = (name: string) => `global::System.${name}`

const valueType = (value: Value) => spellValue(value, typeName, '?')

export function shapeType(shape: Shape): string {
  switch (shape.kind) {
    case 'value':
      return valueType(shape.value)
    case 'optional':
      return `${shapeType(shape.of)}?`
    case 'reference':
      return `${shape.writable ? 'ref' : 'in'} ${valueType(shape.value)}`
    case 'span':
    case 'memory': {
      const name = `${shape.writable ? '' : 'ReadOnly'}${shape.kind === 'span' ? 'Span' : 'Memory'}`
      return `${system(name)}<${typeName(storageOf(shape.element))}>`
    }
    case 'array':
      return `${valueType(shape.element)}[]`
    case 'texts':
      return `${system('Collections.Generic.IEnumerable')}<string>`
    case 'callback':
      return shape.callback.name
    case 'registration':
      return system('IDisposable')
  }
}

const WIDENS_TO_LONG = /^(?:s?byte|u?short|u?int|nint)$/

function cast(expression: string, from: ManagedType, to: ManagedType): string {
  if (typeKey(from) === typeKey(to)) return expression
  if (isAddress(from) && isAddress(to)) return `(${typeName(to)})${expression}`
  if (to === LONG && from.kind === 'primitive' && WIDENS_TO_LONG.test(from.name)) return `(long)${expression}`
  // Without brackets, `(nint)&local` would be a bitwise and.
  if (expression.startsWith('&')) return cast(`(${expression})`, from, to)
  const direct = (from === NINT && isAddress(to)) || (isAddress(from) && to === NINT)
  return direct ? `unchecked((${typeName(to)})${expression})` : convert(expression, from, to)
}

function checkedCast(expression: string, from: ManagedType, to: ManagedType): string {
  if (typeKey(from) === typeKey(to)) return expression
  const integer = integerOf(to)
  if (!integer?.startsWith('c')) return `checked((${typeName(to)})${expression})`
  return `new ${typeName(to)}(checked((${isSigned(integer) ? 'nint' : 'nuint'})${expression}))`
}

function integerLiteral(value: string, type: ManagedType): string {
  const integer = integerOf(type)
  if (integer?.startsWith('c')) return convert(`(${value})`, LONG, type)
  const code = literal({ kind: 'integer', value }, type)
  // A bare literal is an `int`, which could pick another overload or be misread after a cast.
  const bare = integer === 'int' || integer === 'long'
  if (code !== value || (bare && !value.startsWith('-'))) return code
  return `${bare ? '' : `(${typeName(type)})`}${value.startsWith('-') ? `(${value})` : value}`
}

const statements: Statements = {
  bind: (writer, name, expression) => writer.line(`var ${name} = ${expression};`),
  variable: (writer, name, type, initial) => writer.line(`${typeName(type)} ${name} = ${initial};`),
  assign: (writer, target, expression) => writer.line(`${target} = ${expression};`),
  using: (writer, name, expression) => writer.line(`using var ${name} = ${expression};`),
  perform: (writer, expression) => writer.line(`${expression};`),
  performIfPresent: (writer, optional, call) => writer.line(`${call(`${optional}?`)};`),
  stackBuffer: () => `stackalloc byte[${STACK_BYTES}]`,

  pinned(writer, pins, body) {
    const headers = pins.map(
      ({ name, element, target }) => `fixed (${typeName(element)}* ${name} = &${target})`,
    )
    const last = headers.pop()
    for (const header of headers) writer.line(header)
    if (last) writer.block(last, body)
    else body()
  },
  when: (writer, condition, body) => writer.block(`if (${condition})`, body),
  repeat: (writer, body, condition) => writer.block('do', body).line(`while (${condition});`),
  tryFinally: (writer, body, cleanup) => writer.block('try', body).block('finally', cleanup),
  guard(writer, failed, failure, success) {
    writer.block(`if (${failed})`, () => writer.line(`throw ${failure()};`))
    success()
  },
}

export function csharpDialect(plan: Plan, api: ApiPlan, runtime: Runtime): Dialect {
  const own = (name: string) => `global::${namespaceOf(plan)}.${name}`
  const expressions: Expressions = {
    plan,
    api,
    hasReadOnlyReferences: true,
    equals: '==',
    differs: '!=',
    emptySpan: 'default',
    identifier,
    rawType: typeName,
    shapeType,
    own,
    system,
    support: (name) => runtime.use(name),
    native: ({ name }, args) => `${helper(plan, 'native')}.${identifier(name)}(${args.join(', ')})`,
    cast,
    checkedCast,
    literal: integerLiteral,
    zero: (type) => `default(${typeName(type)})`,
    sizeOf: (type) => `sizeof(${typeName(type)})`,
    addressOf: (local) => `&${local}`,
    byReference: (target, writable) => `${writable ? 'ref' : 'in'} ${target}`,
    create: (type, args) => `new ${type}(${args.join(', ')})`,
    lambda: (parameter, body) => `${parameter ?? '()'} => ${body}`,
    ignoring: (call) => call,
    choose: (condition, whenTrue, whenFalse) => `(${condition} ? ${whenTrue} : ${whenFalse})`,
    maybe: (condition, expression, value) => `${condition} ? ${expression} : default(${valueType(value)})`,
    unwrap: (name, isStruct, present, absent) =>
      `(${name} is null ? ${absent} : ${present(isStruct ? `${name}.Value` : name)})`,
  }
  return { ...expressions, ...statements }
}
