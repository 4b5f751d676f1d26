// The classes through which managed code calls COM objects, and the functions that hand those out.
import type { ComInterface, ComMethod } from '../../../plan/interfaces/interface-plan.js'
import { identifier, typeIdentifier, writeAttributes } from '../../csharp/syntax.js'
import { forUsers } from '../../opened.js'
import { withAssumptions, writeDocs } from '../../text.js'
import type { Writer } from '../../writer.js'
import { writeCallerBody } from '../com-bodies.js'
import type { ComText } from '../com-text.js'
import { GUID, signatureOf } from './com-types.js'

function writeMethod(writer: Writer, com: ComText, method: ComMethod, hasSelf: boolean): void {
  com.writeDocs(writer, method, 'caller')
  writeAttributes(writer, com.plan, method)
  writer.block(`public ${hasSelf ? '' : 'static '}${signatureOf(com, method, 'caller')}`, () =>
    writeCallerBody(writer, com, method, hasSelf ? 'this' : undefined),
  )
}

function writeConstructors(writer: Writer, com: ComText, { name, iid, implementation }: ComInterface): void {
  const self = typeIdentifier(name)
  writer.line('/// <summary>Holds no reference.</summary>').line(`public ${self}() : base(0, IID) { }`).gap()
  writer.line('/// <summary>Takes over a reference that the caller owns.</summary>')
  writer.line(`public ${self}(nint pointer) : base(pointer, IID) { }`).gap()
  if (implementation) {
    const table = `${com.syntax.qualify(implementation.table)}.Address`
    writer.line(
      '/// <summary>A new reference to a managed object, which native code can call from any thread.</summary>',
    )
    writer.line(`public ${self}(${implementation.name} implementation)`).indented(() => {
      writer.line(
        `: base(${com.helper('peer')}.Expose(implementation, ${table}, ${com.helper('tables')}.Find), IID) { }`,
      )
    })
  }
  writer
    .gap()
    .line(`${forUsers(com.plan, 'csharp')}${self}(nint pointer, ${GUID} id) : base(pointer, id) { }`)
    .gap()
  writer.line(`public static new ${GUID} IID { get; } = ${iid ? `new("${iid}")` : `${GUID}.Empty`};`)
}

export function writeCaller(writer: Writer, com: ComText, planned: ComInterface): void {
  const { plan } = com
  writeDocs(writer, planned.docs)
  writeAttributes(writer, plan, planned)
  const head = `unsafe class ${typeIdentifier(planned.name)} : ${typeIdentifier(planned.base)}`
  writer.block(`${plan.settings.visibility} ${head}`, () => {
    writeConstructors(writer, com, planned)
    for (const property of planned.properties) {
      const { name, get, set } = property
      writeDocs(writer.gap(), withAssumptions(property.docs, get.steps.assumed))
      writeAttributes(writer, plan, property)
      writer.block(`public ${com.resultType(get, 'caller')} ${identifier(name)}`, () => {
        writer.block('get', () => writeCallerBody(writer, com, get, 'this'))
        if (set) writer.block('set', () => writeCallerBody(writer, com, set, 'this'))
      })
    }
    for (const method of planned.methods) writeMethod(writer.gap(), com, method, true)
  })
}

export function writeFunctions(writer: Writer, com: ComText): void {
  const { functions, names } = com.com
  if (functions.length === 0) return
  writer.line("/// <summary>The functions that take or hand out COM's types.</summary>")
  writer.block(`${com.plan.settings.visibility} static unsafe class ${names.functions}`, () => {
    for (const each of functions) writeMethod(writer.gap(), com, each, false)
  })
}

export function writeGuids(writer: Writer, { com: { guids, names }, plan }: ComText): void {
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
