// The classes through which managed code calls COM objects, and the functions that hand those out.
import { isGeneric } from '../../../plan/interfaces/com/methods.js'
import type { ComInterface, ComMethod, ComParameter } from '../../../plan/interfaces/interface-plan.js'
import { access, CORE, identifier, NATIVE_PTR, typeName, writeAttributes } from '../../fsharp/syntax.js'
import { stringLiteral, writeDocs } from '../../text.js'
import type { Writer } from '../../writer.js'
import { holderOf, isOwned, NINT, type Operand } from '../calls.js'
import { isHeld, isPinned, isWritten } from '../com-text.js'
import { addressOf, callLines, cast, writeBinding, writeLines, zeroOf } from './calls.js'
import { GUID, STATIC_CLASS, type FSharpCom } from './com-types.js'

function operandOf(com: FSharpCom, parameter: ComParameter): Operand {
  const { pass, value, local, type, name } = parameter
  if (pass !== 'value')
    return { text: isPinned(parameter) ? `${NATIVE_PTR}.toNativeInt ${local}` : addressOf(local), type: NINT }
  const holder = holderOf(value)
  if (typeof holder === 'string')
    return { text: `${com.helper('com')}.Cast<${com.holder(value)}, ${typeName(type)}>(${local})`, type }
  return { text: isHeld(parameter) ? local : com.toNative(value, identifier(name)), type: holder }
}

function writeExchange(writer: Writer, com: FSharpCom, method: ComMethod, hasSelf: boolean): void {
  const { parameters, returns, call, locals } = method
  const operands = parameters.map((each) => operandOf(com, each))
  const lines = callLines(com.plan, call, { ...locals, self: hasSelf ? locals.self : undefined }, operands)
  const outputs = parameters.filter((each) => isWritten(each) && each.pass !== 'result')
  const direct = returns.kind === 'void' || (returns.kind === 'plain' && outputs.length === 0)
  if (direct) writeLines(writer, lines)
  else writeBinding(writer, `let ${locals.result} =`, lines)
  if (returns.kind === 'status')
    writer.line(`${com.helper('com')}.Check(${locals.result}, ${stringLiteral(call.nativeName)})`)
  for (const { name, value, local } of outputs)
    writer.line(`${identifier(name)} <- ${com.fromNative(value, local)}`)
  const retval = parameters.find(({ pass }) => pass === 'result')
  if (retval) writer.line(com.result(retval))
  if (direct || returns.kind === 'status') return
  const holder = holderOf(returns)
  writer.line(
    com.take(returns, typeof holder === 'string' ? locals.result : cast(locals.result, call.returns, holder)),
  )
}

/** `wrapper` is what the member calls its object, unless it is static. */
function writeBody(writer: Writer, com: FSharpCom, method: ComMethod, wrapper?: string): void {
  const held = method.parameters.filter(isHeld)
  if (wrapper) writer.line(`let ${method.locals.self} = ${wrapper}.Pointer`)
  for (const each of held) {
    const initial = isOwned(each.value) ? undefined : com.initialValue(each)
    writer.line(`let mutable ${each.local} = ${initial ?? zeroOf(com.holder(each.value))}`)
  }
  const body = () => {
    for (const each of held) {
      const initial = isOwned(each.value) && com.initialValue(each)
      if (initial) writer.line(`${each.local} <- ${initial}`)
    }
    for (const { local, name } of method.parameters.filter(isPinned))
      writer.line(`use ${local} = fixed &${identifier(name)}`)
    writeExchange(writer, com, method, wrapper !== undefined)
  }
  const frees = com.free(held)
  const lendsFrame = method.returns.kind !== 'status' && held.some(({ pass }) => pass !== 'value')
  if (frees.length === 0 && !lendsFrame) return body()
  const cleanup =
    frees.length > 0 ? frees : ['() // A tail call would give up the frame that an argument points into.']
  writer.line('try').indented(body)
  writer.line('finally').indented(() => writeLines(writer, cleanup))
}

function writeMethod(writer: Writer, com: FSharpCom, method: ComMethod, wrapper?: string): void {
  const type = com.requested
  const generic = isGeneric(method)
    ? `<${type} when ${type} :> ${identifier(com.com.names.unknown)} and ${type}: (new: unit -> ${type})>`
    : ''
  const name = `${wrapper ? `member ${wrapper}.` : 'static member '}${identifier(method.name)}${generic}`
  com.writeRemarks(writer, method, 'caller')
  writer.line(
    `${name}(${com.parameters(method, 'caller').join(', ')}) : ${com.resultType(method, 'caller')} =`,
  )
  writer.indented(() => writeBody(writer, com, method, wrapper))
}

function writeConstructors(
  writer: Writer,
  com: FSharpCom,
  { name, iid, implementation }: ComInterface,
): void {
  const self = identifier(name)
  const create = (pointer: string) => `new ${self}(${pointer}, ${com.qualify(name)}.IID)`
  writer
    .line('/// Holds no reference.')
    .line(`new() = ${create('0n')}`)
    .gap()
  writer.line('/// Takes over a reference that the caller owns.')
  writer.line(`new(pointer: nativeint) = ${create('pointer')}`).gap()
  if (implementation) {
    const table = `${com.qualify(implementation.table)}.Address`
    const find = `fun iid target -> ${com.helper('tables')}.Find(iid, target)`
    writer.line('/// A new reference to a managed object, which native code can call from any thread.')
    writer.line(`new(implementation: ${implementation.name}) =`).indented(() => {
      writer.line(create(`${com.helper('peer')}.Expose(implementation, ${table}, ${find})`))
    })
  }
  writer.gap().line(`static member IID: ${GUID} = ${iid ? `${GUID}("${iid}")` : `${GUID}.Empty`}`)
}

export function writeCaller(writer: Writer, com: FSharpCom, planned: ComInterface): void {
  writeDocs(writer, planned.docs)
  writeAttributes(writer, planned)
  writer.line(`[<${CORE}.AllowNullLiteral>]`)
  writer.line(
    `type ${access(com.plan)}${identifier(planned.name)} internal (pointer: nativeint, iid: ${GUID}) =`,
  )
  writer.indented(() => {
    writer.line(`inherit ${identifier(planned.base)}(pointer, iid)`).gap()
    writeConstructors(writer, com, planned)
    for (const property of planned.properties) {
      const { name, get, set } = property
      const type = com.resultType(get, 'caller')
      writeDocs(writer.gap(), property.docs)
      writeAttributes(writer, property)
      writer.line(`member this.${identifier(name)}`).indented(() => {
        writer.line(`with get () : ${type} =`).indented(() => writeBody(writer, com, get, 'this'))
        if (set)
          writer.line(`and set (value: ${type}) : unit =`).indented(() => writeBody(writer, com, set, 'this'))
      })
    }
    for (const method of planned.methods) writeMethod(writer.gap(), com, method, method.locals.self)
  })
}

/** A class and not a module, as only a member can have out parameters that become a tuple. */
export function writeFunctions(writer: Writer, com: FSharpCom): void {
  const { functions, names } = com.com
  if (functions.length === 0) return
  writer.line("/// The functions that take or hand out COM's types.").line(STATIC_CLASS)
  writer.line(`type ${access(com.plan)}${names.functions} =`).indented(() => {
    for (const each of functions) writeMethod(writer.gap(), com, each)
  })
}

export function writeGuids(writer: Writer, { com: { guids, names }, plan }: FSharpCom): void {
  if (guids.length === 0) return
  writer.line('/// The GUIDs that the headers define.').line(STATIC_CLASS)
  writer.line(`type ${access(plan)}${names.guids} =`).indented(() => {
    for (const guid of guids) {
      writeDocs(writer, guid.docs)
      writeAttributes(writer, guid)
      writer.line(`static member ${identifier(guid.name)}: ${GUID} = ${GUID}("${guid.value}")`)
    }
  })
}
