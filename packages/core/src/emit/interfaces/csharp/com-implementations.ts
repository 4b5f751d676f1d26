// The interfaces that managed objects implement, and the vtables through which native code calls them.
import { resultOf } from '../../../plan/interfaces/com/methods.js'
import type {
  ComInterface,
  ComMethod,
  ComParameter,
  Implementation,
  Route,
} from '../../../plan/interfaces/interface-plan.js'
import type { CallbackType, ManagedType } from '../../../plan/plan.js'
import {
  functionPointer,
  helper,
  identifier,
  INTEROP,
  typeName,
  writeAttributes,
} from '../../csharp/syntax.js'
import { runningOn } from '../../platforms.js'
import { writeDocs } from '../../text.js'
import type { Writer } from '../../writer.js'
import { holderOf, isUniform, onWire } from '../calls.js'
import { isPinned, isWritten, slotsOf, type Slot } from '../com-text.js'
import { cast } from './calls.js'
import { GUID, type CSharpCom } from './com-types.js'

function writeInterface(
  writer: Writer,
  com: CSharpCom,
  planned: ComInterface,
  { name, base }: Implementation,
): void {
  const { plan } = com
  writer.line(`/// <summary>What a managed object implements to be passed as ${planned.name}.</summary>`)
  writeAttributes(writer, plan, planned)
  writer.block(`${plan.settings.visibility} unsafe interface ${name}${base ? ` : ${base.name}` : ''}`, () => {
    for (const property of planned.properties) {
      const type = com.resultType(property.get, 'implementation')
      writeDocs(writer.gap(), property.docs)
      writer.line(`${type} ${identifier(property.name)} { get;${property.set ? ' set;' : ''} }`)
    }
    for (const method of planned.methods) {
      com.writeRemarks(writer.gap(), method, 'implementation')
      writer.line(`${com.signature(method, 'implementation')};`)
    }
  })
}

/** Writes what an argument needs first, and returns it. */
function writeArgument(writer: Writer, com: CSharpCom, parameter: ComParameter, wire: ManagedType): string {
  const { pass, value, managedLocal } = parameter
  const name = identifier(parameter.name)
  const type = com.type(value, 'implementation')
  if (pass === 'out') return `out ${type} ${managedLocal}`
  const holder = holderOf(value)
  const at = `${com.helper('com')}.At<${com.holder(value)}>(${name})`
  if (isPinned(parameter)) return `${pass} ${at}`
  const passed = typeof holder === 'string' ? `*(${com.holder(value)}*)&${name}` : cast(name, wire, holder)
  const managed = com.fromNative(value, pass === 'value' ? passed : at)
  if (value.kind !== 'interface' && pass !== 'ref' && pass !== 'iid') return managed
  writer.line(`${value.kind === 'interface' ? 'using ' : ''}${type} ${managedLocal} = ${managed};`)
  return `${com.modifier(parameter)}${managedLocal}`
}

function writeInvocation(
  writer: Writer,
  com: CSharpCom,
  owner: string,
  method: ComMethod,
  route: Route,
): void {
  const { parameters, locals, returns } = method
  const shared = com.helper('com')
  for (const each of com.entryChecks(method)) writer.line(`${each};`)
  const invocation = com.invocation(owner, method, route, (each, wire) =>
    writeArgument(writer, com, each, wire),
  )
  const result = resultOf(method)
  writer.line(
    result ? `${com.type(result, 'implementation')} ${locals.result} = ${invocation};` : `${invocation};`,
  )

  for (const each of com.conversions(method)) writer.line(`${each};`)
  for (const { name, local } of parameters.filter(isWritten))
    writer.line(`${shared}.Swap(${identifier(name)}, ref ${local});`)
  if (returns.kind === 'status') writer.line('return 0;')
  if (returns.kind === 'status' || returns.kind === 'void') return
  const holder = holderOf(returns)
  const native = com.toNative(returns, locals.result)
  if (route.resultPointer)
    writer.line(`*(${com.holder(returns)}*)${locals.room} = ${native};`).line(`return ${locals.room};`)
  else writer.line(`return ${typeof holder === 'string' ? native : cast(native, holder, route.returns)};`)
}

function writeFailure(
  writer: Writer,
  com: CSharpCom,
  { hresult, locals, call }: ComMethod,
  route: Route,
): void {
  const shared = com.helper('com')
  if (hresult) {
    writer.line(`return ${shared}.StatusOf(${locals.error});`)
    return
  }
  writer.line(`${shared}.Report(${locals.error});`)
  if (route.resultPointer)
    writer.line(`*(${typeName(call.returns)}*)${locals.room} = default;`).line(`return ${locals.room};`)
  else if (route.returns.kind !== 'void') writer.line('return default;')
}

const thunkName = ({ method, route }: Slot): string =>
  `Thunk${method.call.routes.indexOf(route) || ''}_${method.name}`

function writeThunk(writer: Writer, com: CSharpCom, owner: string, slot: Slot): void {
  const { method, route, signature } = slot
  const { locals } = method
  const operands = method.parameters.map(({ name, type }) => ({ text: identifier(name), type }))
  const parameters = onWire(route, { ...locals, flag: '' }, operands).map(
    ({ text, wire }) => `${typeName(wire)} ${text}`,
  )
  if (com.plan.settings.framework !== 'netstandard2.0') {
    const convention = signature.convention.charAt(0) + signature.convention.slice(1).toLowerCase()
    const type = `global::System.Runtime.CompilerServices.CallConv${convention}`
    writer.line(`[${INTEROP}.UnmanagedCallersOnly(CallConvs = new[] { typeof(${type}) })]`)
  }
  writer.block(
    `private static ${typeName(route.returns)} ${thunkName(slot)}(${parameters.join(', ')})`,
    () => {
      const written = method.parameters.filter(isWritten)
      for (const { value, local } of written) writer.line(`${com.holder(value)} ${local} = default;`)
      writer.block('try', () => writeInvocation(writer, com, owner, method, route))
      writer.block(`catch (global::System.Exception ${locals.error})`, () =>
        writeFailure(writer, com, method, route),
      )
      const frees = com.free(written)
      if (frees.length > 0) writer.block('finally', () => frees.forEach((free) => writer.line(`${free};`)))
    },
  )
}

function writeTable(
  writer: Writer,
  com: CSharpCom,
  planned: ComInterface,
  implementation: Implementation,
): void {
  const { plan } = com
  const peer = com.helper('peer')
  const slots = slotsOf(planned)
  writer.block(`internal static unsafe class ${implementation.table}`, () => {
    writer
      .line(`internal static readonly nint Address = ${peer}.NewTable(${implementation.slots}, Fill);`)
      .gap()
    writer.block('internal static void Fill(nint table)', () => {
      if (implementation.base) writer.line(`${com.qualify(implementation.base.table)}.Fill(table);`)
      for (const slot of slots) {
        const { method, route, index, signature } = slot
        const address =
          plan.settings.framework === 'netstandard2.0'
            ? `${peer}.Root<${signature.name}>(${thunkName(slot)})`
            : `(nint)(${functionPointer(signature.convention, route.parameters, route.returns)})&${thunkName(slot)}`
        const test = isUniform(plan, method.call)
          ? ''
          : `if (${runningOn(helper(plan, 'platform'), route.targets)}) `
        writer.line(`${test}${peer}.Set(table, ${index}, ${address});`)
      }
    })
    for (const slot of slots) writeThunk(writer.gap(), com, implementation.name, slot)
  })
}

export function writeImplementation(writer: Writer, com: CSharpCom, planned: ComInterface): void {
  if (!planned.implementation) return
  writeInterface(writer, com, planned, planned.implementation)
  writeTable(writer.gap(), com, planned, planned.implementation)
}

/** The look-up behind a managed object's QueryInterface. */
export function writeTables(writer: Writer, com: CSharpCom): void {
  writer.block(`internal static class ${com.com.names.tables}`, () =>
    writer.block(`internal static nint Find(${GUID} iid, object target)`, () => {
      for (const { name, iid, implementation } of com.com.interfaces) {
        if (!iid || !implementation) continue
        const table = `${com.qualify(implementation.table)}.Address`
        writer.line(
          `if (target is ${com.qualify(implementation.name)} && iid == ${com.qualify(name)}.IID) return ${table};`,
        )
      }
      writer.line('return 0;')
    }),
  )
}

/** .NET Standard has no UnmanagedCallersOnly. */
export function writeDelegate(writer: Writer, { name, convention, returns, parameters }: CallbackType): void {
  const list = parameters.map((each) => `${typeName(each.type)} ${each.name}`).join(', ')
  writer.line(`[${INTEROP}.UnmanagedFunctionPointer(${INTEROP}.CallingConvention.${convention})]`)
  writer.line(`internal unsafe delegate ${typeName(returns)} ${name}(${list});`)
}
