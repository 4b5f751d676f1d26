// The members of an F# class that call the shim, and the one that the shim calls.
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
import { identifier, NATIVE_PTR, OPERATORS, typeName, writeAttributes } from '../../fsharp/syntax.js'
import { stringLiteral, writeDocs } from '../../text.js'
import type { Writer } from '../../writer.js'
import { nativeLiteral, type Bindings, type Constructs } from '../bindings.js'
import { answer, declare, read, readBare, typeOf, write, writeBare } from './values.js'

/** `optional` is for a property's value, which has the getter's type. */
function writeArgument(
  writer: Writer,
  bindings: Bindings,
  parameter: ClassParameter,
  index: number,
  optional: boolean,
): void {
  const name = identifier(parameter.name)
  const assign = (value: string) => void writer.line(`call[${index}] <- ${value}`)
  if (parameter.mode === 'out') return
  if ('marshal' in parameter)
    return assign(
      (optional || parameter.mode === 'inout' ? write : writeBare)(
        bindings,
        'call',
        parameter.marshal,
        name,
        parameter,
      ),
    )
  if (parameter.mode === 'span' && parameter.copied)
    return assign(`call.Span<${typeName(parameter.element)}>(${name}, ${nativeLiteral(parameter)})`)
  const span = parameter.mode === 'span'
  writer.line(`use __pinned${index} = fixed ${span ? '' : '&'}${name}`)
  assign(
    `${bindings.helper('value')}.OfAddress(${NATIVE_PTR}.toNativeInt __pinned${index}, ${span ? `${name}.Length` : 0})`,
  )
}

function writeCall(writer: Writer, bindings: Bindings, wrapper: Wrapper, constructs?: Constructs): void {
  bindings.startMember()
  const { receiver, result, parameters, action } = wrapper
  writer.line(`use call = ${bindings.helper('call')}.Begin(${parameters.length})`)
  if (constructs) writer.line(constructs.start)
  if (receiver) writer.line(`call.Self(this, ${receiver.depth}, ${changesReceiver(wrapper)})`)
  parameters.forEach((each, at) =>
    writeArgument(writer, bindings, each, FIRST_ARGUMENT + at, action.kind === 'set'),
  )
  writer.line(`${bindings.import(wrapper.import)}(call.Start())`).line('call.Finish()')
  for (const each of bindings.afterCall(wrapper, constructs?.class)) writer.line(each)
  parameters.forEach((each, at) => {
    if (each.mode === 'inout' || each.mode === 'out')
      writer.line(
        `${identifier(each.name)} <- ${read(bindings, 'call', each.marshal, `call[${FIRST_ARGUMENT + at}]`)}`,
      )
  })
  if (result.kind !== 'void') writer.line(read(bindings, 'call', result, `call[${RESULT_INDEX}]`))
}

function writeBody(writer: Writer, bindings: Bindings, wrapper: Wrapper, constructs?: Constructs): void {
  const { twin } = wrapper
  if (!twin) return writeCall(writer, bindings, wrapper, constructs)
  writer
    .line(`if ${bindings.needsTwin(wrapper)} then`)
    .indented(() => writeBody(writer, bindings, twin, constructs))
  writer.line('else').indented(() => writeCall(writer, bindings, wrapper, constructs))
}

const KEYWORDS = {
  static: 'static member ',
  instance: 'member this.',
  virtual: 'default this.',
  override: 'override this.',
}

export function writeMethod(writer: Writer, bindings: Bindings, method: ClassMethod): void {
  const { binding, parameters, result, wrapper } = method
  const name = identifier(method.name)
  const list = parameters.map(declare)
  writeDocs(writer, method.docs, parameters, result.kind !== 'void')
  writeAttributes(writer, method)
  if (binding === 'abstract' || binding === 'virtual')
    writer.line(`abstract ${name}: ${list.join(' * ') || 'unit'} -> ${typeOf(result)}`)
  if (binding === 'abstract') return
  writer.line(`${KEYWORDS[binding]}${name}(${list.join(', ')}) : ${typeOf(result)} =`).indented(() => {
    if (wrapper) writeBody(writer, bindings, wrapper)
    else writer.line(`${OPERATORS}.raise (global.System.NotSupportedException("It is private in C++."))`)
  })
}

export function writeConstructor(
  writer: Writer,
  bindings: Bindings,
  planned: PlannedClass,
  member: ClassConstructor,
): void {
  const { wrapper } = member
  const name = identifier(planned.name)
  const methods = planned.director?.overrides.map(({ method }) => method.name).join(' ')
  const bound = `, ${OPERATORS}.typeof<${name}>`
  const subclass = methods
    ? `${bound}, (fun index inner -> this.CppDispatch(index, inner)), ${stringLiteral(methods)}, ${member.protected}`
    : planned.closed
      ? bound
      : ''
  writeDocs(writer, member.docs, wrapper.parameters)
  writeAttributes(writer, member)
  writer.line(`new(${wrapper.parameters.map(declare).join(', ')}) as this =`).indented(() => {
    writer.line(`new ${name}(${bindings.helper('blank')}())`).line('then')
    writer.indented(() =>
      writeBody(writer, bindings, wrapper, { class: planned, start: `call.Construct(this${subclass})` }),
    )
  })
}

export function writeProperty(writer: Writer, bindings: Bindings, property: ClassProperty): void {
  const { get, set } = property
  const type = typeOf(get.result)
  writeDocs(writer, property.docs)
  writeAttributes(writer, property)
  writer.line(`member this.${identifier(property.name)}`).indented(() => {
    writer.line(`with get () : ${type} =`).indented(() => writeBody(writer, bindings, get))
    if (set) writer.line(`and set (value: ${type}) : unit =`).indented(() => writeBody(writer, bindings, set))
  })
}

function writeCase(
  writer: Writer,
  bindings: Bindings,
  { parameters, result, method }: Override,
  own: string,
): void {
  const after: string[] = []
  const args = parameters.map((parameter, at) => {
    const value = `call[${FIRST_ARGUMENT + at}]`
    if (parameter.mode === 'pinned') return `&${value}.AsRef<${typeName(parameter.element)}>()`
    if (parameter.mode === 'span')
      return `${value}.As${parameter.writable ? '' : 'ReadOnly'}Span<${typeName(parameter.element)}>()`
    const { marshal } = parameter
    if (parameter.mode === 'value') return readBare(bindings, 'call', marshal, value)
    const local = bindings.local('argument')
    if (marshal.kind === 'text') {
      writer
        .line(`let ${local}Before = ${value}.AsLenientText()`)
        .line(`let mutable ${local} = ${local}Before`)
      after.push(`${value} <- call.Amend(${value}, ${local}Before, ${local}, ${nativeLiteral(parameter)})`)
    } else {
      writer.line(`let mutable ${local} = ${read(bindings, 'call', marshal, value)}`)
      after.push(`${value} <- ${write(bindings, 'call', marshal, local, parameter)}`)
    }
    return `&${local}`
  })
  // Without the cast, an overload in a derived class could win.
  const self = method.owner === own ? 'this' : `(this :> ${identifier(method.owner)})`
  for (const line of [
    answer(bindings, 'call', result, `${self}.${identifier(method.name)}(${args.join(', ')})`),
    ...after,
  ])
    writer.line(line)
}

export function writeDispatch(
  writer: Writer,
  bindings: Bindings,
  own: string,
  { overrides }: Director,
): void {
  bindings.startMember()
  writer
    .line(`member private this.CppDispatch(index: int, call: ${bindings.helper('call')}) : unit =`)
    .indented(() => {
      writer.line('match index with')
      overrides.forEach((each, index) =>
        writer.line(`| ${index} ->`).indented(() => writeCase(writer, bindings, each, own)),
      )
      writer.line('| _ -> ()')
    })
}
