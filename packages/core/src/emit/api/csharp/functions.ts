// The methods of `Api`, and the interface over them.
import type { ApiFunction } from '../../../plan/api/api-plan.js'
import { inputForm, resultsOf, type Form } from '../../../plan/steps/signature.js'
import { identifier, writeAttributes } from '../../csharp/syntax.js'
import { writeDocs } from '../../text.js'
import type { Writer } from '../../writer.js'
import { importRoute, writeBody } from '../../steps/body.js'
import type { Dialect } from '../../steps/dialect.js'
import { functionDocs } from '../members.js'
import { formType } from '../../steps/csharp.js'

const isOptional = (form: Form) =>
  form.kind === 'optional' || (form.kind === 'value' && 'nullable' in form.value && form.value.nullable)

/** The native result is returned. Where there is none, so is a sole out value. */
function signatureOf(planned: ApiFunction) {
  const results = resultsOf(planned)
  const [first] = results
  const returned = results.length === 1 || typeof first?.output?.source !== 'number' ? first : undefined
  const outs = results.filter((each) => each !== returned)
  const parameters = planned.arguments.flatMap((argument, index) => {
    const { name, nativeName } = argument
    const out = outs.find(({ output }) => output?.source === index)
    const form = out?.form ?? inputForm(argument)
    return form ? [{ name, nativeName, form, out: out !== undefined }] : []
  })
  const displaced = outs.filter(({ output }) => output?.source === 'result')
  parameters.push(...displaced.map((each) => ({ ...each, out: true })))
  const required = parameters.findLastIndex(({ form, out }) => out || !isOptional(form))
  const declared = parameters.map(
    ({ name, form, out }, index) =>
      `${out ? 'out ' : ''}${formType(form)} ${identifier(name)}${index > required ? ' = null' : ''}`,
  )
  const text = `${returned ? formType(returned.form) : 'void'} ${identifier(planned.name)}(${declared.join(', ')})`
  return { results, returned, parameters, text }
}

function writeHead(
  d: Dialect,
  writer: Writer,
  planned: ApiFunction,
  signature: ReturnType<typeof signatureOf>,
): void {
  const { returned, parameters } = signature
  const error = planned.check?.error
  writeDocs(writer, functionDocs(planned, returned ? [returned] : []), parameters, returned !== undefined)
  if (error && error !== 'HRESULT') {
    const type = typeof error === 'string' ? d.system('ComponentModel.Win32Exception') : d.own(error.name)
    writer.line(`/// <exception cref="${type}">The function reports a failure.</exception>`)
  }
  writeAttributes(writer, d.plan, planned)
}

export function writeFunction(d: Dialect, writer: Writer, planned: ApiFunction): void {
  const signature = signatureOf(planned)
  const { results, returned, text } = signature
  writeHead(d, writer, planned, signature)
  const encodes = planned.arguments.some((each) => each.kind === 'value' && each.value.kind === 'text')
  // Zeroing the buffer for a short string would cost as much as filling it.
  if (encodes && d.plan.settings.framework !== 'netstandard2.0')
    writer.line(`[${d.system('Runtime.CompilerServices.SkipLocalsInit')}]`)
  writer.block(`public static ${text}`, () =>
    writeBody(d, writer, planned, importRoute(d, planned.callee), (expressions) => {
      results.forEach((result, index) => {
        if (result !== returned) d.assign(writer, identifier(result.name), expressions[index] ?? '')
      })
      if (returned) writer.line(`return ${expressions[0]};`)
    }),
  )
}

export function writeMock(
  d: Dialect,
  writer: Writer,
  functions: ApiFunction[],
  names: { interface: string; native: string },
): void {
  const { visibility } = d.plan.settings
  const methods = functions.map((planned) => ({ planned, signature: signatureOf(planned) }))
  writer
    .gap()
    .line('/// <summary>The methods of Api, for code that is tested without the native library.</summary>')
  writer.block(`${visibility} partial interface ${names.interface}`, () => {
    for (const { planned, signature } of methods) {
      writeHead(d, writer.gap(), planned, signature)
      writer.line(`${signature.text};`)
    }
  })
  writer.gap().line('/// <summary>Passes each call on to Api.</summary>')
  writer.block(`${visibility} sealed partial class ${names.native} : ${names.interface}`, () => {
    for (const { planned, signature } of methods) {
      const args = signature.parameters.map(({ name, form, out }) => {
        if (out) return `out ${identifier(name)}`
        return form.kind === 'reference'
          ? d.byReference(identifier(name), form.writable ? 'ref' : 'in')
          : identifier(name)
      })
      writer.line(
        `public ${signature.text} => ${d.own('Api')}.${identifier(planned.name)}(${args.join(', ')});`,
      )
    }
  })
}
