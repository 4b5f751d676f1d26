// The members of a C++ class, on its raw struct.
import type { ClassMember, MemberClass, Upcast } from '../../../plan/interfaces/interface-plan.js'
import type { Plan } from '../../../plan/plan.js'
import { writeFunction } from '../../csharp/functions.js'
import {
  helper,
  identifier,
  literal,
  typeIdentifier,
  typeName,
  writeAttributes,
} from '../../csharp/syntax.js'
import { runningOn } from '../../platforms.js'
import { stringLiteral, writeDocs, xmlText } from '../../text.js'
import type { Writer } from '../../writer.js'
import { writeCall } from './calls.js'
import { qualifier } from './com-types.js'

function writeUpcast(
  writer: Writer,
  plan: Plan,
  record: string,
  { name, record: base, offsets }: Upcast,
): void {
  const platform = helper(plan, 'platform')
  const choices = offsets.map(({ targets, offset }) => `${runningOn(platform, targets)} ? ${offset} : `)
  const offset =
    offsets.length === 1
      ? offsets[0].offset
      : `(${choices.join('')}throw ${platform}.Unsupported(${stringLiteral(`${record}.${name}`)}))`
  const pointer = `${typeIdentifier(base)}*`
  const value =
    offset === 0 ? `(${pointer})self` : `self == null ? null : (${pointer})((byte*)self + ${offset})`
  writer.line(`/// <summary>The same object as its base ${xmlText(base)}.</summary>`)
  writer.line(`public static ${pointer} ${name}(${typeIdentifier(record)}* self) => ${value};`)
}

function writeBody(writer: Writer, plan: Plan, record: string, member: ClassMember): void {
  const { body, locals, parameters, returns } = member
  const operands = parameters.map(({ name, type }) => ({ code: identifier(name), type }))
  if (body.kind === 'call') {
    const self = member.static ? undefined : locals.self
    const result = writeCall(writer, plan, body.call, { ...locals, self }, operands)
    if (returns.kind !== 'void') writer.line(`return ${result};`)
    return
  }
  const qualify = qualifier(plan)
  const owner = member.static
    ? `${qualify(body.base.record)}.`
    : `${qualify(record)}.${body.base.name}(${locals.self})->`
  const call = `${owner}${identifier(body.name)}(${operands.map(({ code }) => code).join(', ')});`
  writer.line(returns.kind === 'void' ? call : `return ${call}`)
}

function writeMember(writer: Writer, plan: Plan, record: string, member: ClassMember): void {
  const parameters = member.parameters.map(
    (each) =>
      `${typeName(each.type)} ${identifier(each.name)}${each.default ? ` = ${literal(each.default, each.type)}` : ''}`,
  )
  writeDocs(writer, member.docs, member.parameters, member.returns.kind !== 'void')
  writeAttributes(writer, plan, member)
  const head = `${typeName(member.returns)} ${identifier(member.name)}(${parameters.join(', ')})`
  const body = () => writeBody(writer, plan, record, member)
  if (member.static) writer.block(`public static ${head}`, body)
  else
    writer.block(`public ${head}`, () =>
      writer.block(`fixed (${typeIdentifier(record)}* ${member.locals.self} = &this)`, body),
    )
}

export function writeMemberClass(writer: Writer, plan: Plan, planned: MemberClass): void {
  const { record, upcasts, members, imports } = planned
  writer.block(`${plan.settings.visibility} unsafe partial struct ${typeIdentifier(record)}`, () => {
    for (const each of upcasts) writeUpcast(writer.gap(), plan, record, each)
    for (const each of members) writeMember(writer.gap(), plan, record, each)
    for (const each of imports) writeFunction(writer.gap(), plan, each, 'private')
  })
}
