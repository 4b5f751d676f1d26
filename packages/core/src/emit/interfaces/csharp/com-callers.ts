// The classes through which managed code calls COM objects, and the functions that hand those out.
import { required } from '../../../base/collections.js'
import type { ComInterface, ComMethod, ComParameter } from '../../../plan/interfaces/interface-plan.js'
import { VOID_POINTER } from '../../../plan/types/primitives.js'
import { identifier, typeIdentifier, typeName, writeAttributes } from '../../csharp/syntax.js'
import { stringLiteral, writeDocs } from '../../text.js'
import type { Writer } from '../../writer.js'
import { holderOf, isOwned, type Operand } from '../calls.js'
import { isHeld, isPinned, isWritten } from '../com-text.js'
import { cast, writeCall } from './calls.js'
import { GUID, type CSharpCom } from './com-types.js'

function operandOf(com: CSharpCom, parameter: ComParameter): Operand {
  const { pass, value, local, type, name } = parameter
  if (pass !== 'value') return { text: isPinned(parameter) ? local : `&${local}`, type: VOID_POINTER }
  const holder = holderOf(value)
  if (typeof holder === 'string') return { text: `*(${typeName(type)}*)&${local}`, type }
  return { text: isHeld(parameter) ? local : com.toNative(value, identifier(name)), type: holder }
}

function writeExchange(writer: Writer, com: CSharpCom, method: ComMethod, hasSelf: boolean): void {
  const { parameters, returns, call, locals } = method
  const operands = parameters.map((each) => operandOf(com, each))
  let result = writeCall(
    writer,
    com.plan,
    call,
    { ...locals, self: hasSelf ? locals.self : undefined },
    operands,
  )
  const outputs = parameters.filter((each) => isWritten(each) && each.pass !== 'result')
  if (returns.kind === 'status') {
    writer.line(`${com.helper('com')}.Check(${result}, ${stringLiteral(call.nativeName)});`)
  } else if (returns.kind !== 'void' && outputs.length > 0 && result !== locals.result) {
    writer.line(`${typeName(call.returns)} ${locals.result} = ${result};`)
    result = locals.result
  }
  for (const { name, value, local } of outputs)
    writer.line(`${identifier(name)} = ${com.fromNative(value, local)};`)
  const retval = parameters.find(({ pass }) => pass === 'result')
  if (retval) writer.line(`return ${com.result(retval)};`)
  if (returns.kind === 'status' || returns.kind === 'void') return
  const holder = holderOf(returns)
  writer.line(
    `return ${com.take(returns, typeof holder === 'string' ? result : cast(result, call.returns, holder))};`,
  )
}

function writeBody(writer: Writer, com: CSharpCom, method: ComMethod, hasSelf: boolean): void {
  const held = method.parameters.filter(isHeld)
  if (hasSelf) writer.line(`void* ${method.locals.self} = (void*)this.Pointer;`)
  for (const each of held) {
    const initial = isOwned(each.value) ? undefined : com.initialValue(each)
    writer.line(`${com.holder(each.value)} ${each.local} = ${initial ?? 'default'};`)
  }
  const body = () => {
    for (const each of held) {
      const initial = isOwned(each.value) && com.initialValue(each)
      if (initial) writer.line(`${each.local} = ${initial};`)
    }
    const pins = method.parameters
      .filter(isPinned)
      .map(({ value, local, name }) => `fixed (${com.holder(value)}* ${local} = &${identifier(name)})`)
    const exchange = () => writeExchange(writer, com, method, hasSelf)
    for (const pin of pins.slice(0, -1)) writer.line(pin)
    if (pins.length > 0) writer.block(required(pins.at(-1), 'a pin'), exchange)
    else exchange()
  }
  const frees = com.free(held)
  if (frees.length === 0) return body()
  writer.block('try', body).block('finally', () => frees.forEach((free) => writer.line(`${free};`)))
}

function writeMethod(writer: Writer, com: CSharpCom, method: ComMethod, hasSelf: boolean): void {
  com.writeRemarks(writer, method, 'caller')
  writer.block(`public ${hasSelf ? '' : 'static '}${com.signature(method, 'caller')}`, () =>
    writeBody(writer, com, method, hasSelf),
  )
}

function writeConstructors(
  writer: Writer,
  com: CSharpCom,
  { name, iid, implementation }: ComInterface,
): void {
  const self = typeIdentifier(name)
  writer.line('/// <summary>Holds no reference.</summary>').line(`public ${self}() : base(0, IID) { }`).gap()
  writer.line('/// <summary>Takes over a reference that the caller owns.</summary>')
  writer.line(`public ${self}(nint pointer) : base(pointer, IID) { }`).gap()
  if (implementation) {
    const table = `${com.qualify(implementation.table)}.Address`
    writer.line(
      '/// <summary>A new reference to a managed object, which native code can call from any thread.</summary>',
    )
    writer.line(`public ${self}(${implementation.name} implementation)`).indented(() => {
      writer.line(
        `: base(${com.helper('peer')}.Expose(implementation, ${table}, ${com.helper('tables')}.Find), IID) { }`,
      )
    })
  }
  writer.gap().line(`internal ${self}(nint pointer, ${GUID} id) : base(pointer, id) { }`).gap()
  writer.line(`public static new ${GUID} IID { get; } = ${iid ? `new("${iid}")` : `${GUID}.Empty`};`)
}

export function writeCaller(writer: Writer, com: CSharpCom, planned: ComInterface): void {
  const { plan } = com
  writeDocs(writer, planned.docs)
  writeAttributes(writer, plan, planned)
  const head = `unsafe class ${typeIdentifier(planned.name)} : ${typeIdentifier(planned.base)}`
  writer.block(`${plan.settings.visibility} ${head}`, () => {
    writeConstructors(writer, com, planned)
    for (const property of planned.properties) {
      const { name, get, set } = property
      writeDocs(writer.gap(), property.docs)
      writeAttributes(writer, plan, property)
      writer.block(`public ${com.resultType(get, 'caller')} ${identifier(name)}`, () => {
        writer.block('get', () => writeBody(writer, com, get, true))
        if (set) writer.block('set', () => writeBody(writer, com, set, true))
      })
    }
    for (const method of planned.methods) writeMethod(writer.gap(), com, method, true)
  })
}

export function writeFunctions(writer: Writer, com: CSharpCom): void {
  const { functions, names } = com.com
  if (functions.length === 0) return
  writer.line("/// <summary>The functions that take or hand out COM's types.</summary>")
  writer.block(`${com.plan.settings.visibility} static unsafe class ${names.functions}`, () => {
    for (const each of functions) writeMethod(writer.gap(), com, each, false)
  })
}

export function writeGuids(writer: Writer, { com: { guids, names }, plan }: CSharpCom): void {
  if (guids.length === 0) return
  writer.line('/// <summary>The GUIDs that the headers define.</summary>')
  writer.block(`${plan.settings.visibility} static class ${names.guids}`, () => {
    for (const guid of guids) {
      writeDocs(writer, guid.docs)
      writeAttributes(writer, plan, guid)
      writer.line(`public static ${GUID} ${identifier(guid.name)} => new("${guid.value}");`)
    }
  })
}
