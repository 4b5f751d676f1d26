// How F# spells a marshal: its type, and the expressions that put it into a frame and take it out.
// What may be null is an option, except as a parameter, where it is `bare` so that a call needs no `Some`.
import {
  FIRST_ARGUMENT,
  RESULT_INDEX,
  type ClassParameter,
  type Marshal,
  type PlannedClass,
} from '../../../plan/classes/class-plan.js'
import { isNullable } from '../../../plan/classes/flow.js'
import { integerOf, primitive } from '../../../plan/types/primitives.js'
import { convert, identifier, OPERATORS, typeName } from '../../fsharp/syntax.js'
import { blamed, nativeLiteral, type Bindings, type Blamed } from '../bindings.js'

type FunctionMarshal = Marshal & { kind: 'function' }

const LONG = primitive('long')
const DOUBLE = primitive('double')

export function bareType(marshal: Marshal): string {
  switch (marshal.kind) {
    case 'void':
    case 'bool':
      return typeName(marshal)
    case 'number':
    case 'struct':
      return typeName(marshal.type)
    case 'address':
      return 'nativeint'
    case 'text':
      return 'string'
    case 'block':
      return `${typeName(marshal.element)}[]`
    case 'list':
      return `${typeOf(marshal.of)}[]`
    case 'optional':
      return `${typeOf(marshal.of)} option`
    case 'object':
      return identifier(marshal.class)
    case 'function':
      return `(${marshal.parameters.map(typeOf).join(' -> ') || 'unit'} -> ${typeOf(marshal.result)})`
  }
}

export const typeOf = (marshal: Marshal): string => bareType(marshal) + (isNullable(marshal) ? ' option' : '')

export function declare(parameter: ClassParameter): string {
  const name = identifier(parameter.name)
  switch (parameter.mode) {
    case 'value':
      return `${name}: ${bareType(parameter.marshal)}`
    case 'inout':
      return `${name}: byref<${typeOf(parameter.marshal)}>`
    case 'out':
      return `[<global.System.Runtime.InteropServices.Out>] ${name}: byref<${typeOf(parameter.marshal)}>`
    case 'pinned':
      return `${name}: ${parameter.writable ? 'byref' : 'inref'}<${typeName(parameter.element)}>`
    case 'span':
      return `${name}: global.System.${parameter.writable ? '' : 'ReadOnly'}Span<${typeName(parameter.element)}>`
  }
}

/** A managed object that has no C++ object yet. */
export function blankOf(bindings: Bindings, { name, proxy }: PlannedClass): string {
  const blank = `${bindings.helper('blank')}()`
  return proxy ? `(new ${proxy.name}(${blank}) :> ${identifier(name)})` : `new ${identifier(name)}(${blank})`
}

export function writeBare(
  bindings: Bindings,
  call: string,
  marshal: Marshal,
  value: string,
  blame: Blamed,
): string {
  const frameValue = bindings.helper('value')
  const name = nativeLiteral(blame)
  switch (marshal.kind) {
    case 'void':
      return `${frameValue}()`
    case 'bool':
      return `${frameValue}(if ${value} then 1L else 0L)`
    case 'number':
      return integerOf(marshal.type)
        ? `${frameValue}(${convert(value, marshal.type, LONG)})`
        : `${frameValue}.OfReal(${convert(value, marshal.type, DOUBLE)})`
    case 'address':
      return `${frameValue}.OfAddress(${value}, 0)`
    case 'struct':
      return `${call}.Struct<${bareType(marshal)}>(${value}, ${name})`
    case 'text':
      return `${call}.Text(${value}, ${name})`
    case 'block':
      return `${call}.Block<${typeName(marshal.element)}>(${value}, ${name})`
    case 'list':
    case 'optional': {
      const item = bindings.local('item')
      const method = marshal.kind === 'list' ? 'List' : 'Optional'
      return `${call}.${method}<${typeOf(marshal.of)}>(${value}, (fun ${item} -> ${write(bindings, call, marshal.of, item, blame)}), ${name})`
    }
    case 'object':
      return bindings.writeObject(call, marshal, value, blame)
    case 'function': {
      const [callee, inner] = [bindings.local('callee'), bindings.local('call')]
      const args = marshal.parameters.map(
        (each, index) => `(${read(bindings, inner, each, `${inner}[${FIRST_ARGUMENT + index}]`)})`,
      )
      const body = answer(bindings, inner, marshal.result, `${callee} ${args.join(' ') || '()'}`)
      return `${call}.Function<${bareType(marshal)}>(${value}, (fun ${callee} ${inner} -> ${body}))`
    }
  }
}

export function write(
  bindings: Bindings,
  call: string,
  marshal: Marshal,
  value: string,
  blame: Blamed,
): string {
  const bare = isNullable(marshal)
    ? `${bindings.helper('call')}.OfOption<${bareType(marshal)}>(${value})`
    : value
  return writeBare(bindings, call, marshal, bare, blame)
}

/** The expression that runs managed code for C++ and hands it the result. */
export function answer(bindings: Bindings, call: string, result: Marshal, invocation: string): string {
  if (result.kind === 'void') return invocation
  const local = bindings.local('result')
  return `(let ${local} = ${invocation} in ${call}[${RESULT_INDEX}] <- ${write(bindings, call, result, local, blamed('return'))})`
}

function readObject(
  bindings: Bindings,
  call: string,
  marshal: Marshal & { kind: 'object' },
  value: string,
): string {
  const planned = bindings.class(marshal.class)
  const type = `<${identifier(planned.name)}>`
  const blank = bindings.qualified(blankOf(bindings, planned), marshal)
  switch (marshal.hold) {
    case 'copy':
    case 'move':
      return `${call}.Copy${type}(${value}, ${blank}, ${bindings.copyArguments(planned)})`
    case 'reference':
    case 'pointer':
    case 'peek':
      return `${call}.Borrow${type}(${value}, (fun () -> ${blank}), ${marshal.hold === 'reference'})`
    case 'owned':
    case 'unique':
      return `${call}.Own${type}(${value}, (fun () -> ${blank}), ${bindings.import(planned.destroy)})`
    case 'shared':
      return `${call}.Shared${type}(${value}, (fun () -> ${blank}))`
  }
}

function readFunction(bindings: Bindings, call: string, marshal: FunctionMarshal, value: string): string {
  const [callee, inner] = [bindings.local('callee'), bindings.local('call')]
  const names = marshal.parameters.map(() => bindings.local('argument'))
  const statements = [
    `${inner}.Callee(${callee})`,
    ...marshal.parameters.map(
      (each, index) =>
        `${inner}[${FIRST_ARGUMENT + index}] <- ${write(bindings, inner, each, names[index] ?? '', blamed(`arg${index + 1}`))}`,
    ),
    `${bindings.import('Invoke')}(${inner}.Start())`,
    `${inner}.Finish()`,
    read(bindings, inner, marshal.result, `${inner}[${RESULT_INDEX}]`),
  ]
  const body = `${OPERATORS}.using (${bindings.helper('call')}.Begin(${names.length})) (fun ${inner} -> ${statements.map((each) => `(${each})`).join('; ')})`
  return `${call}.Callable<${bareType(marshal)}>(${value}, (fun ${callee} ${names.join(' ') || '()'} -> ${body}))`
}

export function readBare(bindings: Bindings, call: string, marshal: Marshal, value: string): string {
  switch (marshal.kind) {
    case 'void':
      return '()'
    case 'bool':
      return `(${value}.Integer <> 0L)`
    case 'number':
      return integerOf(marshal.type)
        ? convert(`${value}.Integer`, LONG, marshal.type)
        : convert(`${value}.Real`, DOUBLE, marshal.type)
    case 'address':
      return `${value}.Address`
    case 'struct':
      return `${value}.AsStruct<${bareType(marshal)}>()`
    case 'text':
      return `${value}.As${isNullable(marshal) ? 'CString' : 'Text'}()`
    case 'block':
      return `${value}.AsArray<${typeName(marshal.element)}>()`
    case 'list':
    case 'optional': {
      const item = bindings.local('item')
      const method = marshal.kind === 'list' ? 'AsList' : 'AsOptional'
      return `${value}.${method}<${typeOf(marshal.of)}>(fun ${item} -> ${read(bindings, call, marshal.of, item)})`
    }
    case 'object':
      return readObject(bindings, call, marshal, value)
    case 'function':
      return readFunction(bindings, call, marshal, value)
  }
}

export function read(bindings: Bindings, call: string, marshal: Marshal, value: string): string {
  const bare = readBare(bindings, call, marshal, value)
  return isNullable(marshal) ? `${bindings.helper('call')}.ToOption<${bareType(marshal)}>(${bare})` : bare
}
