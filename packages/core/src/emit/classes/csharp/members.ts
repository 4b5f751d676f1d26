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
import { identifier, typeIdentifier, writeAttributes } from '../../csharp/syntax.js'
import { stringLiteral, writeDocs } from '../../text.js'
import type { Writer } from '../../writer.js'
import type { Bindings } from '../bindings.js'
import { answer, declare, elementName, modifierOf, read, typeOf, write } from './values.js'

function argumentOf(bindings: Bindings, parameter: ClassParameter, index: number): string | undefined {
  const name = identifier(parameter.name)
  const value = bindings.helper('value')
  switch (parameter.mode) {
    case 'out':
      return undefined
    case 'value':
    case 'inout':
      return write(bindings, 'call', parameter.marshal, name, parameter.name)
    case 'pinned':
      return `new ${value}((nint)__pinned${index})`
    case 'span':
      return parameter.copied ? `call.Block(${name})` : `new ${value}((nint)__pinned${index}, ${name}.Length)`
  }
}

/** `around` has what a constructor does before and after the call. */
function writeBody(writer: Writer, bindings: Bindings, wrapper: Wrapper, around?: [string, string]): void {
  bindings.startMember()
  const { receiver, result } = wrapper
  const parameters = wrapper.parameters.map((parameter, at) => ({ parameter, index: FIRST_ARGUMENT + at }))
  const statements = () => {
    writer.line(`using var call = ${bindings.helper('call')}.Begin(${parameters.length});`)
    if (around) writer.line(around[0])
    if (receiver) writer.line(`call.Self(this, ${receiver.depth});`)
    for (const { parameter, index } of parameters) {
      const argument = argumentOf(bindings, parameter, index)
      if (argument) writer.line(`call[${index}] = ${argument};`)
    }
    writer.line(`${bindings.import(wrapper.import)}(call.Start());`).line('call.Finish();')
    if (around) writer.line(around[1])
    if (wrapper.retains) writer.line('call.Retain();')
    if (wrapper.action.kind === 'upcast' && wrapper.action.deletesWhole) writer.line('call.ReturnsBase();')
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
    writeBody(writer, bindings, wrapper, [
      `call.Construct(this${subclass});`,
      `call.Constructed(${bindings.import(planned.destroy)});`,
    ]),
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
    const written = write(bindings, 'call', marshal, local, parameter.name)
    writer.line(`${typeOf(marshal)} ${local} = ${read(bindings, 'call', marshal, value)};`)
    // Bytes that are not UTF-8 would not survive the way back.
    if (marshal.kind === 'text') writer.line(`string ${local}Before = ${local};`)
    after.push(
      `${value} = ${marshal.kind === 'text' ? `(object)${local} == (object)${local}Before ? ${bindings.helper('value')}.Unchanged : ` : ''}${written};`,
    )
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
