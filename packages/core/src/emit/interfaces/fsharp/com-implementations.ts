// The interfaces that managed objects implement, and the vtables through which native code calls them.
import { resultOf } from '../../../plan/interfaces/com/methods.js'
import type {
  ComInterface,
  ComMethod,
  ComParameter,
  Implementation,
  Route,
} from '../../../plan/interfaces/interface-plan.js'
import type { ManagedType } from '../../../plan/plan.js'
import {
  access,
  CORE,
  helper,
  identifier,
  OPERATORS,
  typeName,
  writeAttributes,
} from '../../fsharp/syntax.js'
import { runningOn } from '../../platforms.js'
import { writeDocs } from '../../text.js'
import type { Writer } from '../../writer.js'
import { holderOf, isUniform, onWire } from '../calls.js'
import { isPinned, isWritten, slotsOf, type Slot } from '../com-text.js'
import { cast, writeLines, zeroOf } from './calls.js'
import { GUID, STATIC_CLASS, type FSharpCom } from './com-types.js'

function writeInterface(
  writer: Writer,
  com: FSharpCom,
  planned: ComInterface,
  { name, base }: Implementation,
): void {
  writer.line(`/// What a managed object implements to be passed as ${planned.name}.`)
  writeAttributes(writer, planned)
  writer.line(`[<${CORE}.Interface>]`)
  writer.line(`type ${access(com.plan)}${name} =`).indented(() => {
    if (base) writer.line(`inherit ${base.name}`)
    else if (planned.properties.length + planned.methods.length === 0) writer.line('interface end')
    for (const { name: property, docs, get, set } of planned.properties) {
      writeDocs(writer, docs)
      writer.line(
        `abstract ${identifier(property)}: ${com.resultType(get, 'implementation')}${set ? ' with get, set' : ''}`,
      )
    }
    for (const method of planned.methods) {
      const inputs = com.parameters(method, 'implementation').join(' * ') || 'unit'
      com.writeRemarks(writer, method, 'implementation')
      writer.line(
        `abstract ${identifier(method.name)}: ${inputs} -> ${com.resultType(method, 'implementation')}`,
      )
    }
  })
}

/** Writes what an argument needs first, and returns it. */
function writeArgument(writer: Writer, com: FSharpCom, parameter: ComParameter, wire: ManagedType): string {
  const { pass, value, managedLocal } = parameter
  const name = identifier(parameter.name)
  const holder = holderOf(value)
  const at = `${com.helper('com')}.At<${com.holder(value)}>(${name})`
  const passed =
    typeof holder === 'string'
      ? `${com.helper('com')}.Cast<${typeName(wire)}, ${com.holder(value)}>(${name})`
      : cast(name, wire, holder)
  const managed = com.fromNative(value, pass === 'value' ? passed : at)
  const type = com.type(value, 'implementation')
  if (isPinned(parameter)) writer.line(`let ${managedLocal} = &${at}`)
  else if (pass === 'out') writer.line(`let mutable ${managedLocal} = ${zeroOf(type)}`)
  else if (pass === 'ref') writer.line(`let mutable ${managedLocal}: ${type} = ${managed}`)
  else if (value.kind === 'plain') return managed
  else {
    writer.line(`${value.kind === 'interface' ? 'use' : 'let'} ${managedLocal}: ${type} = ${managed}`)
    return managedLocal
  }
  return `&${managedLocal}`
}

function writeInvocation(
  writer: Writer,
  com: FSharpCom,
  owner: string,
  method: ComMethod,
  route: Route,
): void {
  const { parameters, locals, returns } = method
  const shared = com.helper('com')
  for (const each of com.entryChecks(method)) writer.line(each)
  const invocation = com.invocation(owner, method, route, (each, wire) =>
    writeArgument(writer, com, each, wire),
  )
  writer.line(resultOf(method) ? `let ${locals.result} = ${invocation}` : invocation)

  for (const each of com.conversions(method)) writer.line(each)
  for (const { name, local, value } of parameters.filter(isWritten))
    writer.line(`${shared}.Swap<${com.holder(value)}>(${identifier(name)}, &${local})`)
  if (returns.kind === 'status') writer.line('0')
  if (returns.kind === 'status' || returns.kind === 'void') return
  const holder = holderOf(returns)
  const native = com.toNative(returns, locals.result)
  if (route.resultPointer)
    writer.line(`${shared}.At<${com.holder(returns)}>(${locals.room}) <- ${native}`).line(locals.room)
  else writer.line(typeof holder === 'string' ? native : cast(native, holder, route.returns))
}

function failureLines(com: FSharpCom, { hresult, locals, call }: ComMethod, route: Route): string[] {
  const shared = com.helper('com')
  if (hresult) return [`${shared}.StatusOf(${locals.error})`]
  const report = `${shared}.Report(${locals.error})`
  if (route.resultPointer)
    return [report, `${shared}.Clear<${typeName(call.returns)}>(${locals.room})`, locals.room]
  return route.returns.kind === 'void' ? [report] : [report, zeroOf(typeName(route.returns))]
}

function writeThunk(
  writer: Writer,
  com: FSharpCom,
  owner: string,
  { method, route, index, signature }: Slot,
): void {
  const { locals } = method
  const operands = method.parameters.map(({ name, type }) => ({ text: identifier(name), type }))
  const parameters = onWire(route, { ...locals, flag: '' }, operands).map(({ text }) => text)
  const written = method.parameters.filter(isWritten)
  const frees = com.free(written)
  const guarded = () => {
    writer.line('try').indented(() => writeInvocation(writer, com, owner, method, route))
    writer
      .line(`with ${locals.error} ->`)
      .indented(() => writeLines(writer, failureLines(com, method, route)))
  }
  writer.line(`${com.helper('peer')}.Set(table, ${index}, ${signature.name}(fun ${parameters.join(' ')} ->`)
  writer.indented(() => {
    for (const { value, local } of written) writer.line(`let mutable ${local} = ${zeroOf(com.holder(value))}`)
    if (frees.length === 0) return guarded()
    writer.line('try').indented(guarded)
    writer.line('finally').indented(() => writeLines(writer, frees))
  })
  writer.line('))')
}

function writeTable(
  writer: Writer,
  com: FSharpCom,
  planned: ComInterface,
  implementation: Implementation,
): void {
  const { plan } = com
  const { name, table, base } = implementation
  const slots = slotsOf(planned)
  const fill = `fun table -> ${com.qualify(table)}.Fill table`
  writer.line(STATIC_CLASS)
  writer.line(`type internal ${table} =`).indented(() => {
    const address = `${com.helper('peer')}.Table(${OPERATORS}.typeof<${name}>, ${implementation.slots}, ${fill})`
    writer.line(`static member Address: nativeint = ${address}`).gap()
    writer.line('static member Fill(table: nativeint) : unit =').indented(() => {
      if (base) writer.line(`${com.qualify(base.table)}.Fill table`)
      else if (slots.length === 0) writer.line('()')
      for (const slot of slots) {
        const write = () => writeThunk(writer, com, name, slot)
        if (isUniform(plan, slot.method.call)) write()
        else writer.line(`if ${runningOn(helper(plan, 'platform'), slot.route.targets)} then`).indented(write)
      }
    })
  })
}

export function writeImplementation(writer: Writer, com: FSharpCom, planned: ComInterface): void {
  if (!planned.implementation) return
  writeInterface(writer, com, planned, planned.implementation)
  writeTable(writer.gap(), com, planned, planned.implementation)
}

/** The look-up behind a managed object's QueryInterface. */
export function writeTables(writer: Writer, com: FSharpCom): void {
  writer.line(STATIC_CLASS)
  writer.line(`type internal ${com.com.names.tables} =`).indented(() => {
    writer.line(`static member Find(iid: ${GUID}, target: obj) : nativeint =`).indented(() => {
      // Statements, as the compiler recurses into a chain of `elif`.
      writer.line('let mutable table = 0n')
      for (const { name, iid, implementation } of com.com.interfaces) {
        if (!iid || !implementation) continue
        const test = `(target :? ${implementation.name}) && iid.Equals(${com.qualify(name)}.IID)`
        writer.line(`if ${test} then table <- ${com.qualify(implementation.table)}.Address`)
      }
      writer.line('table')
    })
  })
}
