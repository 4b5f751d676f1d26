// How C# spells a marshal: its type, and the expressions that put it into a frame and take it out.
import {
  FIRST_ARGUMENT,
  RESULT_INDEX,
  type ClassParameter,
  type Element,
  type Marshal,
  type PlannedClass,
} from '../../../plan/classes/class-plan.js'
import { isNullable } from '../../../plan/classes/flow.js'
import { integerOf } from '../../../plan/types/primitives.js'
import { identifier, typeIdentifier, typeName } from '../../csharp/syntax.js'
import { blamed, nativeLiteral, type Bindings, type Blamed } from '../bindings.js'

type FunctionMarshal = Marshal & { kind: 'function' }

export const elementName = (element: Element): string => typeName(element)

function delegateName({ parameters, result }: FunctionMarshal): string {
  const types = [...parameters, ...(result.kind === 'void' ? [] : [result])].map(typeOf)
  return `global::System.${result.kind === 'void' ? 'Action' : 'Func'}${types.length > 0 ? `<${types.join(', ')}>` : ''}`
}

export function typeOf(marshal: Marshal): string {
  const mark = isNullable(marshal) ? '?' : ''
  switch (marshal.kind) {
    case 'void':
    case 'bool':
      return marshal.kind
    case 'number':
    case 'struct':
      return typeName(marshal.type)
    case 'address':
      return 'nint'
    case 'text':
      return `string${mark}`
    case 'block':
      return `${elementName(marshal.element)}[]`
    case 'list':
      return `${typeOf(marshal.of)}[]`
    case 'optional':
      return `${typeOf(marshal.of)}?`
    case 'object':
      return typeIdentifier(marshal.class) + mark
    case 'function':
      return delegateName(marshal) + mark
  }
}

export function modifierOf(parameter: ClassParameter): string {
  if (parameter.mode === 'pinned') return parameter.writable ? 'ref ' : 'in '
  return { value: '', span: '', inout: 'ref ', out: 'out ' }[parameter.mode]
}

export function declare(parameter: ClassParameter): string {
  const type =
    parameter.mode === 'span'
      ? `global::System.${parameter.writable ? '' : 'ReadOnly'}Span<${elementName(parameter.element)}>`
      : parameter.mode === 'pinned'
        ? elementName(parameter.element)
        : typeOf(parameter.marshal)
  return `${modifierOf(parameter)}${type} ${identifier(parameter.name)}`
}

/** A managed object that has no C++ object yet. */
export const blankOf = (bindings: Bindings, { name, proxy }: PlannedClass): string =>
  `new ${proxy?.name ?? typeIdentifier(name)}(default(${bindings.helper('blank')}))`

export function write(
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
      return 'default'
    case 'bool':
      return `new ${frameValue}(${value} ? 1 : 0)`
    case 'number':
      return integerOf(marshal.type)
        ? `new ${frameValue}(unchecked((long)${value}))`
        : `${frameValue}.OfReal(${value})`
    case 'address':
      return `new ${frameValue}(${value})`
    case 'struct':
      return `${call}.Struct(${value}, ${name})`
    case 'text':
      return `${call}.Text(${value}, ${name})`
    case 'block':
      return `${call}.Block<${elementName(marshal.element)}>(${value}, ${name})`
    case 'list': {
      const item = bindings.local('item')
      return `${call}.List(${value}, ${item} => ${write(bindings, call, marshal.of, item, blame)}, ${name})`
    }
    case 'optional': {
      const item = bindings.local('item')
      return `${value} is { } ${item} ? ${call}.Struct(${write(bindings, call, marshal.of, item, blame)}, ${name}) : default`
    }
    case 'object':
      return bindings.writeObject(call, marshal, value, blame)
    case 'function': {
      const [callee, inner] = [bindings.local('callee'), bindings.local('call')]
      const args = marshal.parameters.map((each, index) =>
        read(bindings, inner, each, `${inner}[${FIRST_ARGUMENT + index}]`),
      )
      return `${call}.Function(${value}, (${callee}, ${inner}) => { ${answer(bindings, inner, marshal.result, `${callee}(${args.join(', ')})`).join(' ')} })`
    }
  }
}

/** The statements that run managed code for C++ and hand it the result. */
export function answer(bindings: Bindings, call: string, result: Marshal, invocation: string): string[] {
  if (result.kind === 'void') return [`${invocation};`]
  const local = bindings.local('result')
  return [
    `var ${local} = ${invocation};`,
    `${call}[${RESULT_INDEX}] = ${write(bindings, call, result, local, blamed('return'))};`,
  ]
}

function readObject(
  bindings: Bindings,
  call: string,
  marshal: Marshal & { kind: 'object' },
  value: string,
): string {
  const planned = bindings.class(marshal.class)
  const type = `<${typeIdentifier(planned.name)}>`
  const blank = bindings.qualified(blankOf(bindings, planned), marshal)
  switch (marshal.hold) {
    case 'copy':
    case 'move':
      return `${call}.Copy${type}(${value}, ${blank}, ${bindings.copyArguments(planned)})`
    case 'reference':
      return `${call}.Borrow${type}(${value}, () => ${blank}, true)!`
    case 'pointer':
    case 'peek':
      return `${call}.Borrow${type}(${value}, () => ${blank})`
    case 'owned':
    case 'unique':
      return `${call}.Own${type}(${value}, () => ${blank}, ${bindings.import(planned.destroy)})`
    case 'shared':
      return `${call}.Shared${type}(${value}, () => ${blank})`
  }
}

function readFunction(bindings: Bindings, call: string, marshal: FunctionMarshal, value: string): string {
  const [callee, inner] = [bindings.local('callee'), bindings.local('call')]
  const names = marshal.parameters.map(() => bindings.local('argument'))
  const statements = [
    `using var ${inner} = ${bindings.helper('call')}.Begin(${names.length});`,
    `${inner}.Callee(${callee});`,
    ...marshal.parameters.map(
      (each, index) =>
        `${inner}[${FIRST_ARGUMENT + index}] = ${write(bindings, inner, each, names[index] ?? '', blamed(`arg${index + 1}`))};`,
    ),
    `${bindings.import('Invoke')}(${inner}.Start());`,
    `${inner}.Finish();`,
    ...(marshal.result.kind === 'void'
      ? []
      : [`return ${read(bindings, inner, marshal.result, `${inner}[${RESULT_INDEX}]`)};`]),
  ]
  return `${call}.Callable<${delegateName(marshal)}>(${value}, ${callee} => (${names.join(', ')}) => { ${statements.join(' ')} })`
}

export function read(bindings: Bindings, call: string, marshal: Marshal, value: string): string {
  switch (marshal.kind) {
    case 'void':
      return ''
    case 'bool':
      return `${value}.Integer != 0`
    case 'number':
      return integerOf(marshal.type)
        ? `unchecked((${typeOf(marshal)})${value}.Integer)`
        : `(${typeOf(marshal)})${value}.Real`
    case 'address':
      return `${value}.Address`
    case 'struct':
      return `${value}.AsRef<${typeOf(marshal)}>()`
    case 'text':
      return `${value}.As${isNullable(marshal) ? 'CString' : 'Text'}()`
    case 'block':
      return `${value}.AsSpan<${elementName(marshal.element)}>().ToArray()`
    case 'list': {
      const item = bindings.local('item')
      return `${value}.AsList<${typeOf(marshal.of)}>(${item} => ${read(bindings, call, marshal.of, item)})`
    }
    case 'optional':
      return `${value}.Integer == 0 ? default(${typeOf(marshal)}) : ${read(bindings, call, marshal.of, `${value}.AsRef<${bindings.helper('value')}>()`)}`
    case 'object':
      return readObject(bindings, call, marshal, value)
    case 'function':
      return readFunction(bindings, call, marshal, value)
  }
}
