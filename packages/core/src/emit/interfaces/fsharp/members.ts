// The members of a C++ class, as a module of functions that take its pointer first.
import type { ClassMember, MemberClass, Upcast } from '../../../plan/interfaces/interface-plan.js'
import type { Plan } from '../../../plan/plan.js'
import { writeFunction } from '../../fsharp/functions.js'
import {
  access,
  CORE,
  helper,
  identifier,
  literal,
  NATIVE_PTR,
  OPERATORS,
  typeName,
  writeAttributes,
} from '../../fsharp/syntax.js'
import { runningOn } from '../../platforms.js'
import { stringLiteral, writeDocs, xmlText } from '../../text.js'
import type { Writer } from '../../writer.js'
import { callLines, writeLines } from './calls.js'

function writeUpcast(
  writer: Writer,
  plan: Plan,
  record: string,
  { name, record: base, offsets }: Upcast,
): void {
  const platform = helper(plan, 'platform')
  const choices = offsets.map(
    ({ targets, offset }) => `if ${runningOn(platform, targets)} then ${offset}n else `,
  )
  const unsupported = `${OPERATORS}.raise (${platform}.Unsupported(${stringLiteral(`${record}.${name}`)}))`
  const offset = offsets.length === 1 ? `${offsets[0].offset}n` : `(${choices.join('')}${unsupported})`
  writer.line(`/// <summary>The same object as its base ${xmlText(base)}.</summary>`)
  writer.line(`let ${name} (self: nativeptr<${identifier(record)}>) : nativeptr<${identifier(base)}> =`)
  writer.indented(() => {
    writer.line(`let address = ${NATIVE_PTR}.toNativeInt self`)
    const moved = offset === '0n' ? 'address' : `(if address = 0n then 0n else address + ${offset})`
    writer.line(`${NATIVE_PTR}.ofNativeInt ${moved}`)
  })
}

function bodyOf(plan: Plan, member: ClassMember): string[] {
  const { body, locals } = member
  const operands = member.parameters.map(({ name, type }) => ({ code: identifier(name), type }))
  if (body.kind === 'inherited') {
    const list = [
      ...(member.static ? [] : [`${body.base.name} ${locals.self}`]),
      ...operands.map(({ code }) => code),
    ]
    // The full name would not find a module of this file.
    return [`${identifier(body.base.module)}.${identifier(body.distinctName)}(${list.join(', ')})`]
  }
  if (member.static) return callLines(plan, body.call, { result: locals.result }, operands)
  return [
    `let ${locals.self} = ${NATIVE_PTR}.toNativeInt ${locals.self}`,
    ...callLines(plan, body.call, locals, operands),
  ]
}

function writeMember(writer: Writer, plan: Plan, record: string, member: ClassMember): void {
  const { parameters, distinctName, shortName, returns } = member
  const self = member.static ? [] : [member.locals.self]
  const writeHead = (name: string, own: ClassMember['parameters']) => {
    const list = [
      ...self.map((each) => `${each}: nativeptr<${identifier(record)}>`),
      ...own.map((each) => `${identifier(each.name)}: ${typeName(each.type)}`),
    ]
    writeAttributes(writer, member)
    writer.line(`let ${identifier(name)} (${list.join(', ')}) : ${typeName(returns)} =`)
  }
  const documented = [...self.map((name) => ({ name, nativeName: 'this' })), ...parameters]
  writeDocs(writer, member.docs, documented, returns.kind !== 'void')
  writeHead(distinctName, parameters)
  writer.indented(() => writeLines(writer, bodyOf(plan, member)))
  if (!shortName) return

  // A parameter with the function's own name would hide it.
  const primed = parameters.map((each) =>
    each.name === distinctName ? { ...each, name: `${each.name}'` } : each,
  )
  const list = primed.map((each) => (each.default ? literal(each.default, each.type) : identifier(each.name)))
  writer.gap().line(`/// <summary>Calls ${distinctName} with its default arguments.</summary>`)
  writeHead(
    shortName,
    primed.filter((each) => !each.default),
  )
  writer.indented(() => writer.line(`${identifier(distinctName)}(${[...self, ...list].join(', ')})`))
}

export function writeMemberClass(writer: Writer, plan: Plan, planned: MemberClass): void {
  const { record, module, upcasts, members, imports } = planned
  const suffix = `; ${CORE}.CompilationRepresentation(${CORE}.CompilationRepresentationFlags.ModuleSuffix)`
  writer.line(`[<${CORE}.RequireQualifiedAccess${module === record ? suffix : ''}>]`)
  writer.line(`module ${access(plan)}${identifier(module)} =`).indented(() => {
    for (const each of imports) writeFunction(writer.gap(), plan, each, 'private ')
    for (const each of upcasts) writeUpcast(writer.gap(), plan, record, each)
    for (const each of members) writeMember(writer.gap(), plan, record, each)
  })
}
