// The members of a C# class that call the shim, and the one that the shim calls.
import {
  FIRST_ARGUMENT,
  RESULT_INDEX,
  type ClassConstructor,
  type ClassMethod,
  type ClassParameter,
  type ClassProperty,
  type Director,
  type Override,
  type PlannedClass,
  type Wrapper,
} from '../../../plan/classes/class-plan.js'
import { changesReceiver } from '../../../plan/classes/constness.js'
import { identifier, typeIdentifier, writeAttributes } from '../../csharp/syntax.js'
import { stringLiteral, writeDocs } from '../../text.js'
import type { Writer } from '../../writer.js'
import { nativeLiteral, type Bindings, type Constructs } from '../bindings.js'
import { answer, declare, elementName, modifierOf, read, typeOf, write } from './values.js'

function argumentOf(bindings: Bindings, parameter: ClassParameter, index: number): string | undefined {
  const name = identifier(parameter.name)
  const value = bindings.helper('value')
  switch (parameter.mode) {
    case 'out':
      return undefined
    case 'value':
    case 'inout':
      return write(bindings, 'call', parameter.marshal, name, parameter)
    case 'pinned':
      return `new ${value}((nint)__pinned${index})`
    case 'span':
      return parameter.copied
        ? `call.Block(${name}, ${nativeLiteral(parameter)})`
        : `new ${value}((nint)__pinned${index}, ${name}.Length)`
  }
}

function writeCall(writer: Writer, bindings: Bindings, wrapper: Wrapper, constructs?: Constructs): void {
  bindings.startMember()
  const { receiver, result } = wrapper
  const parameters = wrapper.parameters.map((parameter, at) => ({ parameter, index: FIRST_ARGUMENT + at }))
  const statements = () => {
    writer.line(`using var call = ${bindings.helper('call')}.Begin(${parameters.length});`)
    if (constructs) writer.line(constructs.start)
    if (receiver) writer.line(`call.Self(this, ${receiver.depth}, ${changesReceiver(wrapper)});`)
    for (const { parameter, index } of parameters) {
      const argument = argumentOf(bindings, parameter, index)
      if (argument) writer.line(`call[${index}] = ${argument};`)
    }
    writer.line(`${bindings.import(wrapper.import)}(call.Start());`).line('call.Finish();')
    for (const each of bindings.afterCall(wrapper, constructs?.class)) writer.line(`${each};`)
    for (const { parameter, index } of parameters) {
      if (parameter.mode === 'inout' || parameter.mode === 'out')
        writer.line(
          `${identifier(parameter.name)} = ${read(bindings, 'call', parameter.marshal, `call[${index}]`)};`,
        )
    }
    if (result.kind !== 'void')
      writer.line(`return ${read(bindings, 'call', result, `call[${RESULT_INDEX}]`)};`)
  }
  const pins = parameters.flatMap(({ parameter, index }) =>
    parameter.mode === 'pinned' || (parameter.mode === 'span' && !parameter.copied)
      ? [
          `fixed (${elementName(parameter.element)}* __pinned${index} = ${parameter.mode === 'pinned' ? '&' : ''}${identifier(parameter.name)})`,
        ]
      : [],
  )
  const last = pins.pop()
  for (const pin of pins) writer.line(pin)
  if (last) writer.block(last, statements)
  else statements()
}

function writeBody(writer: Writer, bindings: Bindings, wrapper: Wrapper, constructs?: Constructs): void {
  const { twin } = wrapper
  if (!twin) return writeCall(writer, bindings, wrapper, constructs)
  writer.block(`if (${bindings.needsTwin(wrapper)})`, () => writeBody(writer, bindings, twin, constructs))
  writer.block('else', () => writeCall(writer, bindings, wrapper, constructs))
}

export function writeMethod(writer: Writer, bindings: Bindings, method: ClassMethod): void {
  const { binding, parameters, result, wrapper } = method
  const modifiers = `${method.protected ? 'protected' : 'public'} ${binding === 'instance' ? '' : `${binding} `}`
  const head = `${modifiers}${typeOf(result)} ${identifier(method.name)}(${parameters.map(declare).join(', ')})`
  writeDocs(writer, method.docs, parameters, result.kind !== 'void')
  writeAttributes(writer, bindings.plan, method)
  if (binding === 'abstract') writer.line(`${head};`)
  else if (wrapper) writer.block(head, () => writeBody(writer, bindings, wrapper))
  else writer.line(`${head} => throw new global::System.NotSupportedException("It is private in C++.");`)
}

export function writeConstructor(
  writer: Writer,
  bindings: Bindings,
  planned: PlannedClass,
  member: ClassConstructor,
): void {
  const { wrapper } = member
  const name = typeIdentifier(planned.name)
  const methods = planned.director?.overrides.map(({ method }) => method.name).join(' ')
  const subclass = methods
    ? `, typeof(${name}), CppDispatch, ${stringLiteral(methods)}${member.protected ? ', true' : ''}`
    : planned.closed
      ? `, typeof(${name})`
      : ''
  writeDocs(writer, member.docs, wrapper.parameters)
  writeAttributes(writer, bindings.plan, member)
  const head = `${member.protected ? 'protected' : 'public'} ${name}(${wrapper.parameters.map(declare).join(', ')})`
  writer.block(`${head} : this(default(${bindings.helper('blank')}))`, () =>
    writeBody(writer, bindings, wrapper, { class: planned, start: `call.Construct(this${subclass});` }),
  )
}

export function writeProperty(writer: Writer, bindings: Bindings, property: ClassProperty): void {
  const { get, set } = property
  writeDocs(writer, property.docs)
  writeAttributes(writer, bindings.plan, property)
  writer.block(`public ${typeOf(get.result)} ${identifier(property.name)}`, () => {
    writer.block('get', () => writeBody(writer, bindings, get))
    if (set) writer.block('set', () => writeBody(writer, bindings, set))
  })
}

function writeCase(writer: Writer, bindings: Bindings, { parameters, result, method }: Override): void {
  const after: string[] = []
  const args = parameters.map((parameter, at) => {
    const value = `call[${FIRST_ARGUMENT + at}]`
    if (parameter.mode === 'pinned')
      return `${modifierOf(parameter)}${value}.AsRef<${elementName(parameter.element)}>()`
    if (parameter.mode === 'span') {
      const type = elementName(parameter.element)
      return `${parameter.writable ? '' : `(global::System.ReadOnlySpan<${type}>)`}${value}.AsSpan<${type}>()`
    }
    const { marshal } = parameter
    if (parameter.mode === 'value') return read(bindings, 'call', marshal, value)
    const local = bindings.local('argument')
    if (marshal.kind === 'text') {
      writer.line(`string ${local} = ${value}.AsLenientText(), ${local}Before = ${local};`)
      after.push(`${value} = call.Amend(${value}, ${local}Before, ${local}, ${nativeLiteral(parameter)});`)
    } else {
      writer.line(`${typeOf(marshal)} ${local} = ${read(bindings, 'call', marshal, value)};`)
      after.push(`${value} = ${write(bindings, 'call', marshal, local, parameter)};`)
    }
    return `ref ${local}`
  })
  // Without the cast, an overload in a derived class would win.
  const self = method.protected ? 'this' : `((${typeIdentifier(method.owner)})this)`
  for (const line of [
    ...answer(bindings, 'call', result, `${self}.${identifier(method.name)}(${args.join(', ')})`),
    ...after,
    'break;',
  ])
    writer.line(line)
}

export function writeDispatch(writer: Writer, bindings: Bindings, { overrides }: Director): void {
  bindings.startMember()
  writer.block(`private void CppDispatch(int index, ${bindings.helper('call')} call)`, () =>
    writer.block('switch (index)', () =>
      overrides.forEach((each, index) =>
        writer.line(`case ${index}:`).indented(() => writeCase(writer, bindings, each)),
      ),
    ),
  )
}
